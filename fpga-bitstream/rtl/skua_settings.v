// The staged registers, and the two copies that a commit passes through: pending, then in force.
//
//   write, write_offset, write_data   from skua_axi_lite_slave
//   read_offset, read_data            the registers kept here, in the same clock; 0 for any other
//   slot_bytes                        the register of that name
//   may_change                        high at a cell's border and while stopped; a pending commit then takes effect
//   pending, refused                  the STATUS bits of those names
//   accumulation ... generation       the settings in force
//
// A commit copies the staged registers, so they may be written again while it waits. A later commit replaces it.
`include "contract.vh"

module skua_settings #(
    parameter FFT_LOG2            = 10,
    parameter BAND_SUMS           = 1,
    parameter DMA_CLOCKS_PER_BEAT = 3
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        write,
    input  wire [11:0] write_offset,
    input  wire [31:0] write_data,
    input  wire [11:0] read_offset,
    output reg  [31:0] read_data,
    input  wire [31:0] slot_bytes,
    input  wire        may_change,
    output reg         pending,
    output reg         refused,

    output wire [15:0] accumulation,
    output wire [23:0] gap,
    output wire        is_complex,
    output wire        with_s3,
    output wire        with_band_sums,
    output wire        use_test_source,
    output wire [2:0]  window,
    output wire [31:0] tone_step,
    output wire [12:0] tone_amplitude,
    output wire [10:0] noise_rms,
    output wire [31:0] generation
);
    localparam BITS = 16 + 24 + 4 + 3 + 32 + 13 + 11 + 32;
    localparam [15:0] RESET_ACCUMULATION = 97;

    reg [31:0] staged_fft_log2, staged_accumulation, staged_gap, staged_mode;
    reg [31:0] staged_tone_step, staged_tone_amplitude, staged_noise_rms;
    always @(posedge clk)
        if (rst) begin
            staged_fft_log2 <= FFT_LOG2;
            staged_accumulation <= {16'b0, RESET_ACCUMULATION};
            {staged_gap, staged_mode, staged_tone_step, staged_tone_amplitude, staged_noise_rms} <= 0;
        end else if (write) begin
            case (write_offset)
                `SKUA_REG_FFT_LOG2:       staged_fft_log2 <= write_data;
                `SKUA_REG_ACCUMULATION:   staged_accumulation <= write_data;
                `SKUA_REG_GAP:            staged_gap <= write_data;
                `SKUA_REG_MODE:           staged_mode <= write_data;
                `SKUA_REG_TONE_STEP:      staged_tone_step <= write_data;
                `SKUA_REG_TONE_AMPLITUDE: staged_tone_amplitude <= write_data;
                `SKUA_REG_NOISE_RMS:      staged_noise_rms <= write_data;
                default: ;
            endcase
        end

    always @*
        case (read_offset)
            `SKUA_REG_FFT_LOG2:       read_data = staged_fft_log2;
            `SKUA_REG_ACCUMULATION:   read_data = staged_accumulation;
            `SKUA_REG_GAP:            read_data = staged_gap;
            `SKUA_REG_MODE:           read_data = staged_mode;
            `SKUA_REG_TONE_STEP:      read_data = staged_tone_step;
            `SKUA_REG_TONE_AMPLITUDE: read_data = staged_tone_amplitude;
            `SKUA_REG_NOISE_RMS:      read_data = staged_noise_rms;
            `SKUA_REG_GENERATION:     read_data = generation;
            default:                  read_data = 0;
        endcase

    wire staged_is_complex = staged_mode[`SKUA_MODE_COMPLEX];
    wire staged_with_s3 = staged_mode[`SKUA_MODE_S3];
    wire staged_with_band_sums = BAND_SUMS != 0 && staged_mode[`SKUA_MODE_BAND_SUMS];
    wire [2:0] staged_window = staged_mode[`SKUA_MODE_WINDOW+:`SKUA_MODE_WINDOW_WIDTH];

    wire acceptable;
    skua_commit_check #(.FFT_LOG2(FFT_LOG2), .DMA_CLOCKS_PER_BEAT(DMA_CLOCKS_PER_BEAT)) check (
        .clk(clk), .fft_log2(staged_fft_log2), .accumulation(staged_accumulation), .gap(staged_gap),
        .is_complex(staged_is_complex), .with_s3(staged_with_s3), .with_band_sums(staged_with_band_sums),
        .window(staged_window), .tone_amplitude(staged_tone_amplitude), .noise_rms(staged_noise_rms),
        .slot_bytes(slot_bytes), .acceptable(acceptable));

    wire commit = write && write_offset == `SKUA_REG_COMMIT;
    reg [BITS-1:0] waiting, in_force;
    always @(posedge clk) begin
        if (commit && acceptable)
            waiting <= {
                staged_accumulation[15:0], staged_gap[23:0],
                staged_is_complex, staged_with_s3, staged_with_band_sums,
                staged_mode[`SKUA_MODE_TEST_SOURCE], staged_window,
                staged_tone_step, staged_tone_amplitude[12:0], staged_noise_rms[10:0], write_data};

        if (rst) begin
            in_force <= {RESET_ACCUMULATION, {(BITS - 16) {1'b0}}};
            {pending, refused} <= 0;
        end else begin
            if (pending && may_change) in_force <= waiting;
            pending <= (commit && acceptable) || (pending && !may_change);
            if (commit) refused <= !acceptable;
        end
    end

    assign {accumulation, gap,
            is_complex, with_s3, with_band_sums, use_test_source, window,
            tone_step, tone_amplitude, noise_rms, generation} = in_force;
endmodule
