// The size of a frame, and whether a slot holds it. Latency 1 for `bytes`, 2 for `fits`.
//
//   bytes   header, planes and trailer: at most 256 + 3 * 4 * 4096, which 16 bits hold
`include "contract.vh"

module skua_frame_size #(
    parameter FFT_LOG2 = 10
) (
    input  wire        clk,
    input  wire        is_complex,
    input  wire        with_s3,
    input  wire [31:0] slot_bytes,
    output reg  [15:0] bytes,
    output reg         fits
);
    localparam [15:0] FIXED_BYTES = `SKUA_HEADER_BYTES + `SKUA_TRAILER_BYTES;
    localparam [15:0] REAL_PLANE_BYTES = 4 << (FFT_LOG2 - 1);

    always @(posedge clk) begin
        case ({is_complex, with_s3})
            2'b00: bytes <= FIXED_BYTES + 16'd2 * REAL_PLANE_BYTES;
            2'b01: bytes <= FIXED_BYTES + 16'd3 * REAL_PLANE_BYTES;
            2'b10: bytes <= FIXED_BYTES + 16'd4 * REAL_PLANE_BYTES;
            2'b11: bytes <= FIXED_BYTES + 16'd6 * REAL_PLANE_BYTES;
        endcase
        fits <= {16'b0, bytes} <= slot_bytes;
    end
endmodule
