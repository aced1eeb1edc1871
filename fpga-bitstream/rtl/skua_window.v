// Weights each run of N samples by a window. Latency 7.
//
//   in_valid         rises with the first sample and stays high until `clear`; out_valid does the same
//   window           a WINDOW_ constant, which travels with its sample
//   in_re, in_im     14 bits, signed
//   out_re, out_im   17 bits, signed, in eighths of an LSB
//
// No weight is above 1.0, so 14 whole bits are enough. Three fraction bits put the rounding noise 18 dB below the ADC's
// own, and leave the FFT's first and longest delay line 2 x 18 bits wide, which is the width of a block RAM.
module skua_window #(
    parameter FFT_LOG2 = 10
) (
    input  wire               clk,
    input  wire               ce,
    input  wire               clear,
    input  wire               in_valid,
    input  wire [2:0]         window,
    input  wire signed [13:0] in_re,
    input  wire signed [13:0] in_im,
    output wire               out_valid,
    output wire signed [16:0] out_re,
    output wire signed [16:0] out_im
);
    localparam TABLE_LATENCY = 3;
    localparam LATENCY = 7;

    reg [FFT_LOG2-1:0] position;
    always @(posedge clk)
        if (clear) position <= 0;
        else if (ce && in_valid) position <= position + 1'b1;

    wire [16:0] weight;
    skua_window_table #(.FFT_LOG2(FFT_LOG2))
        rom (.clk(clk), .ce(ce), .window(window), .position(position), .weight(weight));

    wire signed [13:0] re, im;
    skua_delay #(.WIDTH(28), .DEPTH(TABLE_LATENCY))
        beside_table (.clk(clk), .ce(ce), .in({in_re, in_im}), .out({re, im}));

    wire signed [31:0] exact_re, exact_im;
    skua_multiply #(.A_BITS(14))
        weigh_re (.clk(clk), .ce(ce), .a(re), .b({1'b0, weight}), .product(exact_re)),
        weigh_im (.clk(clk), .ce(ce), .a(im), .b({1'b0, weight}), .product(exact_im));

    skua_round #(.IN_BITS(32), .DROP_BITS(13), .OUT_BITS(17))
        round_re (.clk(clk), .ce(ce), .in(exact_re), .out(out_re)),
        round_im (.clk(clk), .ce(ce), .in(exact_im), .out(out_im));

    skua_valid_delay #(.DEPTH(LATENCY)) valid (.clk(clk), .ce(ce), .clear(clear), .in(in_valid), .out(out_valid));
endmodule
