// A ROM of points on the unit circle. Latency 2.
//
//   index          LOG2 bits, up to 12; L = 2^LOG2
//   cosine, sine   of 2 pi k / L, to nearest, with 1.0 = 2^16: 18 bits with the sign, the narrow side of a multiplier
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

    genvar quarter, r;
    generate
        for (quarter = 0; quarter < 4; quarter = quarter + 1) begin : quarters
            for (r = 0; r < QUARTER; r = r + 1) begin : points
                localparam integer K = TWIDDLES != 0 ? -r * (quarter % 2 * 2 + quarter / 2) : quarter * QUARTER + r;
                localparam signed [63:0] COSINE = `SKUA_TO_ROM_SCALE(`SKUA_COSINE(K * STRIDE));
                localparam signed [63:0] SINE = `SKUA_TO_ROM_SCALE(`SKUA_COSINE((K - QUARTER) * STRIDE));
                initial entries[quarter*QUARTER+r] = {COSINE[17:0], SINE[17:0]};
            end
        end
    endgenerate

    reg [35:0] read;
    always @(posedge clk)
        if (ce) begin
            read <= entries[index];
            {cosine, sine} <= read;
        end
endmodule
