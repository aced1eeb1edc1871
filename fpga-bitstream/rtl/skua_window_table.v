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

    `define SKUA_C(harmonic) `SKUA_COSINE(harmonic * i * STRIDE)

    // The arithmetic has 64 bits, of which a weight keeps the low ones.
    /* verilator lint_off WIDTH */
    localparam signed [63:0] C0 = `SKUA_COSINE(0);
    integer i;
    initial
        for (i = 0; i < HALF; i = i + 1) begin
            weights[`SKUA_WINDOW_HANN%4*HALF+i] = `SKUA_TO_ROM_SCALE((C0 - `SKUA_C(1)) / 2);
            weights[`SKUA_WINDOW_HAMMING%4*HALF+i] = `SKUA_TO_ROM_SCALE((54 * C0 - 46 * `SKUA_C(1)) / 100);
            weights[`SKUA_WINDOW_BLACKMAN%4*HALF+i] =
                `SKUA_TO_ROM_SCALE((42 * C0 - 50 * `SKUA_C(1) + 8 * `SKUA_C(2)) / 100);
            weights[`SKUA_WINDOW_BLACKMAN_HARRIS%4*HALF+i] =
                `SKUA_TO_ROM_SCALE((35875 * C0 - 48829 * `SKUA_C(1) + 14128 * `SKUA_C(2) - 1168 * `SKUA_C(3)) / 100000);
        end
    /* verilator lint_on WIDTH */

    `undef SKUA_C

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
