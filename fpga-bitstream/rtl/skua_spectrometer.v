// The signal path, from samples to the sums of each cell. It moves one step for each sample.
//
//     input -+-> window -> FFT -> power -> P, P^2, P^3 -> accumulators
//            +-> clip counter       +-----> B, B^2 ------^
//
//   rst                     zeroes the count of samples
//   running                 the first sample with this high starts a cell; low empties the path
//   sample_valid            the enable of the whole path
//   accumulation ... generation   the settings in force, which change only on a clock with `may_change`
//   sums_valid, sums        a finished cell: N channels in bit-reversed order, one for each sample (see skua_sums)
//   band_sum, is_group      its band sums, which come with them
//   cell_*                  what the header says of that cell; steady from before sums_valid until well after it
//
// skua_sums reads `opened` and `closed` for a spectrum at most 102 samples after that spectrum's last sample came in.
// That is less than the smallest N, so the sequencer's last whole spectrum is still the right one. A cell has left
// within 3 N samples of its end, or 2 N without BAND_SUMS.
module skua_spectrometer #(
    parameter FFT_LOG2  = 10,
    parameter BAND_SUMS = 1
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               running,
    input  wire               sample_valid,
    input  wire signed [13:0] sample_i,
    input  wire signed [13:0] sample_q,

    input  wire [15:0]        accumulation,
    input  wire [23:0]        gap,
    input  wire               is_complex,
    input  wire               with_s3,
    input  wire               with_band_sums,
    input  wire               use_test_source,
    input  wire [2:0]         window,
    input  wire [31:0]        tone_step,
    input  wire [12:0]        tone_amplitude,
    input  wire [10:0]        noise_rms,
    input  wire [31:0]        generation,
    output wire               may_change,

    output wire               sums_valid,
    output wire [3*32-1:0]    sums,
    output wire [31:0]        band_sum,
    output wire               is_group,
    output reg  [63:0]        cell_first_sample,
    output reg  [15:0]        cell_spectra,
    output reg  [31:0]        cell_generation,
    output reg                cell_is_complex,
    output reg                cell_with_s3,
    output reg                cell_with_band_sums,
    output wire [27:0]        cell_clipped_samples,
    output wire               cell_overflowed
);
    wire ce = sample_valid;
    wire clear = !running;

    wire cell_start, cell_end, border, opened, closed;
    skua_sequencer #(.FFT_LOG2(FFT_LOG2)) sequencer (
        .clk(clk), .ce(ce), .clear(clear), .accumulation(accumulation), .gap(gap),
        .cell_start(cell_start), .cell_end(cell_end), .border(border), .opened(opened), .closed(closed));
    assign may_change = clear || (ce && border);

    reg [63:0] sample_index, first_sample;
    always @(posedge clk) begin
        if (rst) sample_index <= 0;
        else if (ce) sample_index <= sample_index + 1'b1;

        if (ce && cell_start) first_sample <= sample_index;
        if (ce && cell_end) begin
            cell_first_sample <= first_sample;
            cell_spectra <= accumulation;
            cell_generation <= generation;
            cell_is_complex <= is_complex;
            cell_with_s3 <= with_s3;
            cell_with_band_sums <= with_band_sums;
        end
    end

    wire chosen_valid, chosen_saturated, chosen_first, chosen_last;
    wire signed [13:0] chosen_i, chosen_q;
    wire [2:0] chosen_window;
    skua_input #(.TAG_BITS(5)) choose (
        .clk(clk), .ce(ce), .clear(clear), .sample_i(sample_i), .sample_q(sample_q),
        .is_complex(is_complex), .use_test_source(use_test_source),
        .tone_step(tone_step), .tone_amplitude(tone_amplitude), .noise_rms(noise_rms),
        .in_tag({window, cell_start, cell_end}), .out_tag({chosen_window, chosen_first, chosen_last}),
        .out_valid(chosen_valid), .out_i(chosen_i), .out_q(chosen_q), .saturated(chosen_saturated));

    skua_clip_counter clip_counter (
        .clk(clk), .ce(ce), .sample_i(chosen_i), .sample_q(chosen_q), .saturated(chosen_saturated),
        .first(chosen_first), .last(chosen_last),
        .clipped_samples(cell_clipped_samples), .overflowed(cell_overflowed));

    wire weighted_valid;
    wire signed [16:0] weighted_re, weighted_im;
    skua_window #(.FFT_LOG2(FFT_LOG2)) weigh (
        .clk(clk), .ce(ce), .clear(clear), .window(chosen_window),
        .in_valid(chosen_valid), .in_re(chosen_i), .in_im(chosen_q),
        .out_valid(weighted_valid), .out_re(weighted_re), .out_im(weighted_im));

    wire bin_valid;
    wire signed [24:0] bin_re, bin_im;
    skua_fft #(.FFT_LOG2(FFT_LOG2)) fft (
        .clk(clk), .ce(ce), .clear(clear),
        .in_valid(weighted_valid), .in_re(weighted_re), .in_im(weighted_im),
        .out_valid(bin_valid), .out_re(bin_re), .out_im(bin_im));

    // After the last spectrum of a cell, the settings in force may already be those of the next.
    wire spectrum_is_complex = closed ? cell_is_complex : is_complex;
    skua_sums #(.FFT_LOG2(FFT_LOG2), .BAND_SUMS(BAND_SUMS)) sum (
        .clk(clk), .ce(ce), .clear(clear), .in_valid(bin_valid), .in_re(bin_re), .in_im(bin_im),
        .opens(opened), .closes(closed), .is_complex(spectrum_is_complex),
        .out_valid(sums_valid), .sums(sums), .band_sum(band_sum), .is_group(is_group));
endmodule
