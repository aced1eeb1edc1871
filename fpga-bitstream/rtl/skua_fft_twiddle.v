// Multiplies the output of a radix-2^2 pair of butterflies by its twiddle factors. Latency 7.
//
//   in_valid         rises with the first sample of a span of 2^SPAN_LOG2, and stays high until `clear`
//   in_re, in_im     IN_BITS, signed
//   out_re, out_im   the product / 2^DROP_BITS, rounded, in OUT_BITS; skua_fft derives the widths
module skua_fft_twiddle #(
    parameter SPAN_LOG2 = 4,
    parameter IN_BITS   = 19,
    parameter DROP_BITS = 0,
    parameter OUT_BITS  = 20
) (
    input  wire                       clk,
    input  wire                       ce,
    input  wire                       clear,
    input  wire                       in_valid,
    input  wire signed [IN_BITS-1:0]  in_re,
    input  wire signed [IN_BITS-1:0]  in_im,
    output wire                       out_valid,
    output wire signed [OUT_BITS-1:0] out_re,
    output wire signed [OUT_BITS-1:0] out_im
);
    localparam TABLE_LATENCY = 2;
    localparam ROTATE_LATENCY = 5;

    reg [SPAN_LOG2-1:0] position;
    always @(posedge clk)
        if (clear) position <= 0;
        else if (ce && in_valid) position <= position + 1'b1;

    wire signed [17:0] cosine, sine;
    skua_phasor_table #(.LOG2(SPAN_LOG2), .TWIDDLES(1))
        twiddles (.clk(clk), .ce(ce), .index(position), .cosine(cosine), .sine(sine));

    wire signed [IN_BITS-1:0] re, im;
    skua_delay #(.WIDTH(2 * IN_BITS), .DEPTH(TABLE_LATENCY))
        beside_table (.clk(clk), .ce(ce), .in({in_re, in_im}), .out({re, im}));

    skua_rotate #(.IN_BITS(IN_BITS), .DROP_BITS(DROP_BITS), .OUT_BITS(OUT_BITS)) rotate (
        .clk(clk), .ce(ce), .in_re(re), .in_im(im), .cosine(cosine), .sine(sine), .out_re(out_re), .out_im(out_im));

    skua_valid_delay #(.DEPTH(TABLE_LATENCY + ROTATE_LATENCY))
        valid (.clk(clk), .ce(ce), .clear(clear), .in(in_valid), .out(out_valid));
endmodule
