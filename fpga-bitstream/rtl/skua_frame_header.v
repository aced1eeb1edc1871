// The header of the frame being sent.
//
//   capture         takes a copy of the inputs, since they may change while a stalled bus holds up the frame
//   index, word     the number of a header word, and 1 clock later its value
//   held_*          the parts of the copy that shape the rest of the frame
//
// One unit of the FFT's output is 2^(FFT_LOG2 - 10) LSB, and skua_to_float divides its square by 2^16. So the power
// exponent is 2 (FFT_LOG2 - 10) + 16.
`include "contract.vh"

module skua_frame_header #(
    parameter FFT_LOG2 = 10
) (
    input  wire        clk,
    input  wire        capture,
    input  wire [31:0] sequence_number,
    input  wire        overrun,
    input  wire [63:0] first_sample,
    input  wire [15:0] spectra,
    input  wire [31:0] generation,
    input  wire        is_complex,
    input  wire        with_s3,
    input  wire        with_band_sums,
    input  wire [27:0] clipped_samples,
    input  wire        overflowed,
    input  wire [4:0]  index,
    output reg  [31:0] word,
    output reg  [31:0] held_sequence_number,
    output reg         held_is_complex,
    output reg         held_with_s3,
    output reg         held_with_band_sums
);
    localparam N = 1 << FFT_LOG2;
    localparam POWER_EXPONENT = 2 * (FFT_LOG2 - 10) + 16;

    reg [63:0] held_first_sample;
    reg [15:0] held_spectra;
    reg [31:0] held_generation, marks;
    reg [27:0] held_clipped_samples;
    always @(posedge clk)
        if (capture) begin
            held_sequence_number <= sequence_number;
            held_first_sample <= first_sample;
            held_spectra <= spectra;
            held_generation <= generation;
            held_is_complex <= is_complex;
            held_with_s3 <= with_s3;
            held_with_band_sums <= with_band_sums;
            held_clipped_samples <= clipped_samples;
            marks <= 0;
            marks[`SKUA_MARKS_CLIPPED] <= clipped_samples != 0;
            marks[`SKUA_MARKS_OVERFLOW] <= overflowed;
            marks[`SKUA_MARKS_OVERRUN] <= overrun;
        end

    always @(posedge clk)
        case ({index, 2'b00})
            `SKUA_HEADER_MAGIC:             word <= `SKUA_FRAME_MAGIC;
            `SKUA_HEADER_SEQUENCE:          word <= held_sequence_number;
            `SKUA_HEADER_FIRST_SAMPLE_LOW:  word <= held_first_sample[31:0];
            `SKUA_HEADER_FIRST_SAMPLE_HIGH: word <= held_first_sample[63:32];
            `SKUA_HEADER_SPECTRA:           word <= {16'b0, held_spectra};
            `SKUA_HEADER_CHANNELS:          word <= held_is_complex ? N : N / 2;
            `SKUA_HEADER_SUMS:              word <= held_with_s3 ? 3 : 2;
            `SKUA_HEADER_GENERATION:        word <= held_generation;
            `SKUA_HEADER_MARKS:             word <= marks;
            `SKUA_HEADER_CLIPPED_SAMPLES:   word <= {4'b0, held_clipped_samples};
            `SKUA_HEADER_POWER_EXPONENT:    word <= POWER_EXPONENT;
            `SKUA_HEADER_BAND_SUMS:         word <= {31'b0, held_with_band_sums};
            default:                        word <= 0;
        endcase
endmodule
