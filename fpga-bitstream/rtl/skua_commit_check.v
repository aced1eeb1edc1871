// Decides whether the staged registers, taken together, may be committed. Latency 3.
//
//   fft_log2 ... slot_bytes   the registers of those names, at their full width
//   acceptable                each is in range, the frame fits in a slot, and the DMA can carry it
//
// The frame store is filled during a cell's last spectrum, and must be free again by the last spectrum of the next
// cell. That leaves (M + GAP - 1) N clocks, in which the bus is assumed to carry one 64-bit beat in every
// DMA_CLOCKS_PER_BEAT.
`include "contract.vh"

module skua_commit_check #(
    parameter FFT_LOG2            = 10,
    parameter DMA_CLOCKS_PER_BEAT = 3
) (
    input  wire        clk,
    input  wire [31:0] fft_log2,
    input  wire [31:0] accumulation,
    input  wire [31:0] gap,
    input  wire        is_complex,
    input  wire        with_s3,
    input  wire        with_band_sums,
    input  wire [2:0]  window,
    input  wire [31:0] tone_amplitude,
    input  wire [31:0] noise_rms,
    input  wire [31:0] slot_bytes,
    output reg         acceptable
);
    wire [16:0] frame_bytes;
    wire fits;
    skua_frame_size #(.FFT_LOG2(FFT_LOG2)) size (
        .clk(clk), .is_complex(is_complex), .with_s3(with_s3), .with_band_sums(with_band_sums),
        .slot_bytes(slot_bytes), .bytes(frame_bytes), .fits(fits));

    wire unused_low_bits = &{tone_amplitude[12:0], noise_rms[10:0]};

    // A frame has one of a few sizes, up to that of 8 real planes. A table of them is faster than a multiplier.
    localparam N = 1 << FFT_LOG2;
    localparam FIXED_BYTES = `SKUA_HEADER_BYTES + `SKUA_TRAILER_BYTES;
    localparam REAL_PLANE_BYTES = 2 * N;
    integer bytes;
    reg [31:0] needed_spectra;
    always @* begin
        needed_spectra = 0;
        for (bytes = FIXED_BYTES; bytes <= FIXED_BYTES + 8 * REAL_PLANE_BYTES; bytes = bytes + REAL_PLANE_BYTES)
            if ({15'b0, frame_bytes} == bytes) needed_spectra = (bytes / 8 * DMA_CLOCKS_PER_BEAT + N - 1) / N;
    end

    reg counts_in_range, rest_in_range;
    reg [31:0] period_spectra, dma_spectra;
    always @(posedge clk) begin
        counts_in_range <= accumulation[31:16] == 0 && accumulation[15:3] != 0 && gap[31:24] == 0;
        rest_in_range <= fft_log2 == FFT_LOG2 && window <= `SKUA_WINDOW_BLACKMAN_HARRIS
            && tone_amplitude[31:13] == 0 && noise_rms[31:11] == 0;

        period_spectra <= {16'b0, accumulation[15:0]} + {8'b0, gap[23:0]};
        dma_spectra <= needed_spectra;

        acceptable <= counts_in_range && rest_in_range && fits && period_spectra > dma_spectra;
    end
endmodule
