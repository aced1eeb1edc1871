// Lays a frame out as a stream of words, one a clock: header, S1, S2, perhaps S3, perhaps the band sums, trailer.
//
//   start                  begins a frame
//   is_complex ... sequence_number   of that frame; steady from the clock after `start`
//   room                   the next word may be begun; up to 4 more come out after it falls
//   header_index, header_word   asks skua_frame_header, which answers in 1 clock
//   bin, sums              asks skua_frame_store, which answers in 2
//   band_sum               the word that skua_band_store holds for the same bin
//   out_valid, out_word    the frame; out_last marks its last word
//
// Channels ascend in frequency: for I/Q they are bins N/2 to N - 1 and then 0 to N/2 - 1; for real input they are bins
// 0 to N/2 - 1.
`include "contract.vh"

module skua_frame_packer #(
    parameter FFT_LOG2 = 10
) (
    input  wire                clk,
    input  wire                rst,
    input  wire                start,
    input  wire                is_complex,
    input  wire                with_s3,
    input  wire                with_band_sums,
    input  wire [31:0]         sequence_number,
    input  wire                room,
    output wire [4:0]          header_index,
    input  wire [31:0]         header_word,
    output wire [FFT_LOG2-1:0] bin,
    input  wire [3*32-1:0]     sums,
    input  wire [31:0]         band_sum,
    output reg                 out_valid,
    output reg  [31:0]         out_word,
    output reg                 out_last
);
    localparam [2:0] HEADER = 0, S1 = 1, S2 = 2, S3 = 3, BANDS = 4, TRAILER = 5;
    localparam [FFT_LOG2-1:0] HEADER_WORDS = `SKUA_HEADER_BYTES / 4;
    localparam [FFT_LOG2-1:0] TRAILER_WORDS = `SKUA_TRAILER_BYTES / 4;
    localparam [FFT_LOG2-1:0] HALF = 1 << (FFT_LOG2 - 1);

    // Within a plane, `index` is the FFT bin. So for real and I/Q input alike, every plane ends at N/2 - 1.
    reg active, at_end;
    reg [2:0] part;
    reg [FFT_LOG2-1:0] index;
    wire step = active && room;
    wire last_plane = part == (with_band_sums ? BANDS : with_s3 ? S3 : S2);
    wire [FFT_LOG2-1:0] end_index = part == HEADER ? HEADER_WORDS : part == TRAILER ? TRAILER_WORDS : HALF;

    always @(posedge clk)
        if (rst || start) begin
            active <= !rst;
            part <= HEADER;
            index <= 0;
            at_end <= 0;
        end else if (step) begin
            index <= index + 1'b1;
            at_end <= index == end_index - 2;
            if (at_end) begin
                active <= part != TRAILER;
                part <= last_plane ? TRAILER : part == S2 && !with_s3 ? BANDS : part + 1'b1;
                index <= is_complex && !last_plane ? HALF : 0;
            end
        end

    // The store answers in two clocks, so the state passes through two registers to keep in step: `asked*`, then
    // `answered*`.
    reg asked, answered, asked_last, answered_last;
    reg [2:0] asked_part, answered_part;
    reg [4:0] asked_index, answered_index;
    always @(posedge clk) begin
        {asked, answered, out_valid} <= rst ? 3'b0 : {step, asked, answered};
        {asked_last, answered_last, out_last} <= {at_end && part == TRAILER, asked_last, answered_last};
        {asked_part, answered_part} <= {part, asked_part};
        {asked_index, answered_index} <= {index[4:0], asked_index};
    end
    assign bin = index;
    assign header_index = asked_index;

    // The checksum lags the output by one word. That is soon enough, because it is not the first word of the trailer.
    reg [31:0] checksum;
    reg checked;
    always @(posedge clk) begin
        case (answered_part)
            HEADER: out_word <= header_word;
            S1:     out_word <= sums[0+:32];
            S2:     out_word <= sums[32+:32];
            S3:     out_word <= sums[64+:32];
            BANDS:  out_word <= band_sum;
            default:
                case ({answered_index, 2'b00})
                    `SKUA_TRAILER_SEQUENCE: out_word <= sequence_number;
                    `SKUA_TRAILER_CHECKSUM: out_word <= checksum;
                    default:                out_word <= 0;
                endcase
        endcase
        checked <= answered && answered_part != TRAILER;
        if (start) checksum <= 0;
        else if (checked) checksum <= checksum + out_word;
    end
endmodule
