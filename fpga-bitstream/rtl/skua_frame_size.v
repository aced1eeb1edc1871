// The size of a frame, and whether a slot holds it. Latency 1 for `bytes`, 2 for `fits`.
//
//   bytes   header, planes and trailer: at most 256 + 4 * 4 * 4096, which 17 bits hold
`include "contract.vh"

module skua_frame_size #(
    parameter FFT_LOG2 = 10
) (
    input  wire        clk,
    input  wire        is_complex,
    input  wire        with_s3,
    input  wire        with_band_sums,
    input  wire [31:0] slot_bytes,
    output reg  [16:0] bytes,
    output reg         fits
);
    localparam [16:0] FIXED_BYTES = `SKUA_HEADER_BYTES + `SKUA_TRAILER_BYTES;
    localparam [16:0] REAL_PLANE_BYTES = 4 << (FFT_LOG2 - 1);

    wire [16:0] planes = 17'd2 + {16'b0, with_s3} + {16'b0, with_band_sums};

    always @(posedge clk) begin
        bytes <= FIXED_BYTES + (planes << is_complex) * REAL_PLANE_BYTES;
        fits <= {15'b0, bytes} <= slot_bytes;
    end
endmodule
