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
    `include "cosines.vh"

    localparam HALF = 1 << (FFT_LOG2 - 1);
    localparam STRIDE = 2048 / HALF;
    localparam [16:0] ONE = 17'h10000;

    // The low two bits of a window's number choose its quarter of the ROM.
    reg [16:0] weights[0:4*HALF-1];

    genvar row, column;
    generate
        // Two loops, since Verilator unrolls no more than 1024 turns of one.
        for (row = 0; row < HALF; row = row + 128) begin : rows
            for (column = 0; column < 128; column = column + 1) begin : columns
                localparam integer AT = row + column;
                localparam signed [63:0] C0 = `SKUA_COSINE(0);
                localparam signed [63:0] C1 = `SKUA_COSINE(AT * STRIDE);
                localparam signed [63:0] C2 = `SKUA_COSINE(2 * AT * STRIDE);
                localparam signed [63:0] C3 = `SKUA_COSINE(3 * AT * STRIDE);
                localparam signed [63:0] HANN = `SKUA_TO_ROM_SCALE((C0 - C1) / 2);
                localparam signed [63:0] HAMMING = `SKUA_TO_ROM_SCALE((54 * C0 - 46 * C1) / 100);
                localparam signed [63:0] BLACKMAN = `SKUA_TO_ROM_SCALE((42 * C0 - 50 * C1 + 8 * C2) / 100);
                localparam signed [63:0] HARRIS =
                    `SKUA_TO_ROM_SCALE((35875 * C0 - 48829 * C1 + 14128 * C2 - 1168 * C3) / 100000);
                initial begin
                    weights[`SKUA_WINDOW_HANN%4*HALF+AT] = HANN[16:0];
                    weights[`SKUA_WINDOW_HAMMING%4*HALF+AT] = HAMMING[16:0];
                    weights[`SKUA_WINDOW_BLACKMAN%4*HALF+AT] = BLACKMAN[16:0];
                    weights[`SKUA_WINDOW_BLACKMAN_HARRIS%4*HALF+AT] = HARRIS[16:0];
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
