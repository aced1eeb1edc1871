// Drops the low bits of a two's complement number, rounding to nearest with ties to even. Latency 1.
//
//   in    IN_BITS
//   out   in / 2^DROP_BITS, off by at most half a unit. The caller must ensure that it fits in OUT_BITS.
//
// Rounding ties upwards would leave a small offset, which an FFT gathers into one channel as a steady tone.
// Needs DROP_BITS >= 2 and DROP_BITS + OUT_BITS <= IN_BITS.
module skua_round #(
    parameter IN_BITS   = 12,
    parameter DROP_BITS = 3,
    parameter OUT_BITS  = 9
) (
    input  wire                clk,
    input  wire                ce,
    input  wire [IN_BITS-1:0]  in,
    output reg  [OUT_BITS-1:0] out
);
    wire [OUT_BITS-1:0] floor = in[DROP_BITS+:OUT_BITS];
    wire up = in[DROP_BITS-1] && (floor[0] || in[DROP_BITS-2:0] != 0);
    wire unused_sign_copies = &in[IN_BITS-1:DROP_BITS+OUT_BITS-1];

    always @(posedge clk) if (ce) out <= floor + {{(OUT_BITS - 1) {1'b0}}, up};
endmodule
