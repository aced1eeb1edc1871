// A ROM of points on the unit circle. Latency 2.
//
//   index          LOG2 bits, up to 12; L = 2^LOG2
//   cosine, sine   of 2 pi k / L, rounded to nearest, with 1.0 = 2^16. They are 18 bits with the sign, which is the
//                  narrower input of a multiplier.
//
// With TWIDDLES = 0, k is the index. With TWIDDLES = 1, the index is a position in a span of a radix-2^2 FFT, and k is
// minus the position within its quarter, times 0, 2, 1 or 3 for the four quarters.
module skua_phasor_table #(
    parameter LOG2     = 10,
    parameter TWIDDLES = 0
) (
    input  wire               clk,
    input  wire               ce,
    input  wire [LOG2-1:0]    index,
    output reg  signed [17:0] cosine,
    output reg  signed [17:0] sine
);
    `include "cosines.vh"

    localparam L = 1 << LOG2;
    localparam QUARTER = L / 4;
    localparam STRIDE = 4096 / L;

    reg [35:0] entries[0:L-1];

    `define SKUA_K (TWIDDLES != 0 ? -(i % QUARTER) * (i / QUARTER % 2 * 2 + i / QUARTER / 2) : i)

    // The arithmetic has 64 bits, of which an entry keeps the low ones.
    /* verilator lint_off WIDTH */
    integer i;
    initial
        for (i = 0; i < L; i = i + 1)
            entries[i] = `SKUA_TO_ROM_SCALE(`SKUA_COSINE(`SKUA_K * STRIDE)) <<< 18
                | `SKUA_TO_ROM_SCALE(`SKUA_COSINE((`SKUA_K - QUARTER) * STRIDE)) & 64'sh3FFFF;
    /* verilator lint_on WIDTH */

    `undef SKUA_K

    reg [35:0] read;
    always @(posedge clk)
        if (ce) begin
            read <= entries[index];
            {cosine, sine} <= read;
        end
endmodule
