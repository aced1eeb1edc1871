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

    // The low two bits of a window's number choose its quarter of the ROM.
    reg [16:0] weights[0:4*HALF-1];

    genvar w, row, column;
    generate
        for (w = `SKUA_WINDOW_HANN; w <= `SKUA_WINDOW_BLACKMAN_HARRIS; w = w + 1) begin : windows
            // a0 - a1 cos x + a2 cos 2x - a3 cos 3x, with the coefficients in millionths.
            localparam [4*20-1:0] A =
                w == `SKUA_WINDOW_HANN     ? {20'd500000, 20'd500000, 20'd0, 20'd0} :
                w == `SKUA_WINDOW_HAMMING  ? {20'd540000, 20'd460000, 20'd0, 20'd0} :
                w == `SKUA_WINDOW_BLACKMAN ? {20'd420000, 20'd500000, 20'd80000, 20'd0} :
                                             {20'd358750, 20'd488290, 20'd141280, 20'd11680};

            // Two loops, since Verilator unrolls no more than 1024 turns of one.
            for (row = 0; row < HALF; row = row + 128) begin : rows
                for (column = 0; column < 128; column = column + 1) begin : columns
                    localparam real X = STEP_RADIANS * (row + column);
                    localparam integer WEIGHT = $rtoi(0.5 + 0.065536 * (
                        A[79:60] - A[59:40] * $cos(X) + A[39:20] * $cos(2.0 * X) - A[19:0] * $cos(3.0 * X)));
                    initial weights[w%4*HALF+row+column] = WEIGHT[16:0];
                end
            end
        end
    endgenerate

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
