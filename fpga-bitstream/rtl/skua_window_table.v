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
            // A0 - A1 cos x + A2 cos 2x - A3 cos 3x
            localparam HAMMING = w == `SKUA_WINDOW_HAMMING;
            localparam BLACKMAN = w == `SKUA_WINDOW_BLACKMAN;
            localparam HARRIS = w == `SKUA_WINDOW_BLACKMAN_HARRIS;
            localparam real A0 = HARRIS ? 0.35875 : BLACKMAN ? 0.42 : HAMMING ? 0.54 : 0.5;
            localparam real A1 = HARRIS ? 0.48829 : BLACKMAN ? 0.50 : HAMMING ? 0.46 : 0.5;
            localparam real A2 = HARRIS ? 0.14128 : BLACKMAN ? 0.08 : 0.0;
            localparam real A3 = HARRIS ? 0.01168 : 0.0;

            // Two loops, since Verilator unrolls no more than 1024 turns of one.
            for (row = 0; row < HALF; row = row + 128) begin : rows
                for (column = 0; column < 128; column = column + 1) begin : columns
                    localparam real X = STEP_RADIANS * (row + column);
                    localparam integer WEIGHT =
                        $rtoi(0.5 + 65536.0 * (A0 - A1 * $cos(X) + A2 * $cos(2.0 * X) - A3 * $cos(3.0 * X)));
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
