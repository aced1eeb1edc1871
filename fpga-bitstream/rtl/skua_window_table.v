// A ROM of the contract's windows, in their periodic form. Latency 3.
//
//   window     a WINDOW_ constant
//   position   0 to N - 1
//   weight     to nearest, with 1.0 = 2^16: 17 bits, unsigned
//
// Every window is symmetric about N / 2 and is 1.0 there, and the rectangle is 1.0 throughout, so the ROM holds N / 2
// weights for each of the other four.
`include "contract.vh"

module skua_window_table #(
    parameter FFT_LOG2 = 10
) (
    input  wire                clk,
    input  wire                ce,
    input  wire [2:0]          window,
    input  wire [FFT_LOG2-1:0] position,
    output reg  [16:0]         weight
);
    localparam HALF = 1 << (FFT_LOG2 - 1);
    localparam real STEP_RADIANS = 3.141592653589793 / HALF;
    localparam [16:0] ONE = 17'h10000;

    // a0 - a1 cos x + a2 cos 2x - a3 cos 3x, with the coefficients in millionths.
    function [16:0] cosine_sum(input integer n, input integer a0, input integer a1, input integer a2, input integer a3);
        integer value;
        reg [14:0] unused_zeros;
        begin
            value = $rtoi(0.5 + 0.065536 * (a0 - a1 * $cos(STEP_RADIANS * n) + a2 * $cos(STEP_RADIANS * 2 * n)
                                               - a3 * $cos(STEP_RADIANS * 3 * n)));
            {unused_zeros, cosine_sum} = value;
        end
    endfunction

    // The low two bits of a window's number choose its quarter of the ROM.
    reg [16:0] weights[0:4*HALF-1];
    integer i;
    initial
        for (i = 0; i < HALF; i = i + 1) begin
            weights[`SKUA_WINDOW_HANN % 4 * HALF + i] = cosine_sum(i, 500000, 500000, 0, 0);
            weights[`SKUA_WINDOW_HAMMING % 4 * HALF + i] = cosine_sum(i, 540000, 460000, 0, 0);
            weights[`SKUA_WINDOW_BLACKMAN % 4 * HALF + i] = cosine_sum(i, 420000, 500000, 80000, 0);
            weights[`SKUA_WINDOW_BLACKMAN_HARRIS % 4 * HALF + i] = cosine_sum(i, 358750, 488290, 141280, 11680);
        end

    wire falling = position[FFT_LOG2-1];
    wire [FFT_LOG2-2:0] offset = position[FFT_LOG2-2:0];

    reg [FFT_LOG2:0] address;
    reg [16:0] read;
    reg [1:0] is_one;
    always @(posedge clk)
        if (ce) begin
            address <= {window[1:0], falling ? -offset : offset};
            is_one <= {is_one[0], window == `SKUA_WINDOW_RECT || (falling && offset == 0)};
            read <= weights[address];
            weight <= is_one[1] ? ONE : read;
        end
endmodule
