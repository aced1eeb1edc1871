// One radix-2 stage of a single-path delay-feedback FFT. Exact. Latency D + 2, where D = 2^DISTANCE_LOG2.
//
//   in_valid         rises with the first sample and stays high until `clear`; out_valid does the same
//   in_re, in_im     IN_BITS, signed
//   out_re, out_im   one bit more. Each 2 D inputs x give D sums x[n] + x[n + D], then D differences x[n] - x[n + D].
//
// With QUARTER_TURN = 1, the last D of every 4 D inputs are first multiplied by -j, which makes this the second stage
// of a radix-2^2 pair. Those inputs are differences from the stage before, so they never hold the one value that cannot
// be negated.
module skua_fft_butterfly #(
    parameter IN_BITS       = 17,
    parameter DISTANCE_LOG2 = 2,
    parameter QUARTER_TURN  = 0
) (
    input  wire                      clk,
    input  wire                      ce,
    input  wire                      clear,
    input  wire                      in_valid,
    input  wire signed [IN_BITS-1:0] in_re,
    input  wire signed [IN_BITS-1:0] in_im,
    output reg                       out_valid,
    output reg  signed [IN_BITS:0]   out_re,
    output reg  signed [IN_BITS:0]   out_im
);
    reg [DISTANCE_LOG2+1:0] position;
    reg second_half;
    always @(posedge clk)
        if (clear) begin
            position <= 0;
            second_half <= 0;
            out_valid <= 0;
        end else if (ce && in_valid) begin
            position <= position + 1'b1;
            second_half <= position[DISTANCE_LOG2];
            out_valid <= out_valid || second_half;
        end

    wire turn = QUARTER_TURN != 0 && &position[DISTANCE_LOG2+:2];
    reg signed [IN_BITS-1:0] turned_re, turned_im;
    always @(posedge clk)
        if (ce) begin
            turned_re <= turn ? in_im : in_re;
            turned_im <= turn ? -in_re : in_im;
        end

    // A feedback delay of D clocks holds the first half of the inputs until the second half comes, and then holds the
    // differences until the sums have left.
    wire signed [IN_BITS:0] late_re = {turned_re[IN_BITS-1], turned_re};
    wire signed [IN_BITS:0] late_im = {turned_im[IN_BITS-1], turned_im};
    wire signed [IN_BITS:0] early_re, early_im;
    reg  signed [IN_BITS:0] kept_re, kept_im;

    skua_delay #(.WIDTH(2 * (IN_BITS + 1)), .DEPTH((1 << DISTANCE_LOG2) - 1))
        loop (.clk(clk), .ce(ce), .in({kept_re, kept_im}), .out({early_re, early_im}));

    always @(posedge clk)
        if (ce) begin
            kept_re <= second_half ? early_re - late_re : late_re;
            kept_im <= second_half ? early_im - late_im : late_im;
            out_re <= second_half ? early_re + late_re : early_re;
            out_im <= second_half ? early_im + late_im : early_im;
        end
endmodule
