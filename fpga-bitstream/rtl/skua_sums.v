// Sums P, P^2 and P^3 of every channel, and B^2 of every group, over the spectra of a cell.
// Latency N + 45, or 30 without BAND_SUMS.
//
//   in_valid         rises with the first channel of the first spectrum, and stays high until `clear`
//   in_re, in_im     the FFT's output
//   opens, closes    the coming spectrum is the first, or the last, of a cell. They are read 21 clocks after its first
//                    channel is at the input, and may change freely at other times.
//   is_complex       that spectrum is of I/Q input; it is read together with `opens` and `closes`
//   out_valid        high for the N channels of a finished cell, in the order in which they came
//   sums             {S3, S2, S1}, each a float32, of P = |in|^2 / 2^16
//   band_sum         the band sums, during the same N clocks, each a float32, in the order of skua_band_powers
//   is_group         this value of band_sum belongs to a group, and is not padding
//
// B is made of the same rounded powers as S1, because the detector finds the variance of B as a small difference
// between the band sum and S1. No B is known before its spectrum has ended, so the powers of the channels are delayed
// by a spectrum, and all sums come out together.
module skua_sums #(
    parameter FFT_LOG2  = 10,
    parameter BAND_SUMS = 1
) (
    input  wire               clk,
    input  wire               ce,
    input  wire               clear,
    input  wire               in_valid,
    input  wire signed [24:0] in_re,
    input  wire signed [24:0] in_im,
    input  wire               opens,
    input  wire               closes,
    input  wire               is_complex,
    output wire               out_valid,
    output wire [3*32-1:0]    sums,
    output wire [31:0]        band_sum,
    output wire               is_group
);
    localparam POWER_LATENCY = 5;
    localparam TO_FLOAT_LATENCY = 8;
    localparam MOMENTS_LATENCY = 9;
    localparam ACCUMULATOR_LATENCY = 8;

    wire [47:0] power;
    wire [16:0] mantissa;
    wire [7:0]  exponent;
    skua_power to_power (.clk(clk), .ce(ce), .re(in_re), .im(in_im), .power(power));
    skua_to_float round (.clk(clk), .ce(ce), .power(power), .mantissa(mantissa), .exponent(exponent));

    // `channel` counts one clock ahead of where the terms would be without the delay for band sums, so that the
    // registers `opening` and `closing` change in the same clock as those terms.
    wire rounded_valid, counting;
    skua_valid_delay #(.DEPTH(POWER_LATENCY + TO_FLOAT_LATENCY))
        beside_powers (.clk(clk), .ce(ce), .clear(clear), .in(in_valid), .out(rounded_valid));
    skua_valid_delay #(.DEPTH(MOMENTS_LATENCY - 1))
        ahead_of_terms (.clk(clk), .ce(ce), .clear(clear), .in(rounded_valid), .out(counting));

    reg [FFT_LOG2-1:0] channel;
    reg opening, closing;
    wire next_spectrum = ce && counting && channel == 0;
    always @(posedge clk)
        if (clear) begin
            channel <= 0;
            {opening, closing} <= 0;
        end else begin
            if (ce && counting) channel <= channel + 1'b1;
            if (next_spectrum) {opening, closing} <= {opens, closes};
        end

    wire [16:0] due_mantissa;
    wire [7:0]  due_exponent;
    wire restart, finish;
    generate
        if (BAND_SUMS != 0) begin : bands
            localparam TO_FIXED_LATENCY = 3;
            localparam GROUPS_LATENCY_BEYOND_N = 8;
            localparam SQUARE_LATENCY = 13;
            localparam WAIT_BEYOND_N = TO_FIXED_LATENCY + GROUPS_LATENCY_BEYOND_N + SQUARE_LATENCY - MOMENTS_LATENCY;

            reg was_complex, opened, closed;
            always @(posedge clk) begin
                if (next_spectrum) {was_complex, opened, closed} <= {is_complex, opening, closing};
                if (clear) {opened, closed} <= 0;
            end

            wire [47:0] rounded_power, band, term;
            wire fixed_valid, band_is_group;
            skua_to_fixed
                to_fixed (.clk(clk), .ce(ce), .mantissa(mantissa), .exponent(exponent), .power(rounded_power));
            skua_valid_delay #(.DEPTH(TO_FIXED_LATENCY))
                beside_fixed (.clk(clk), .ce(ce), .clear(clear), .in(rounded_valid), .out(fixed_valid));
            skua_band_powers #(.FFT_LOG2(FFT_LOG2)) to_bands (
                .clk(clk), .ce(ce), .clear(clear), .in_valid(fixed_valid), .power(rounded_power),
                .is_complex(was_complex), .band(band), .is_group(band_is_group));
            skua_band_square to_term (.clk(clk), .ce(ce), .band(band), .term(term));
            skua_accumulator #(.FFT_LOG2(FFT_LOG2))
                accumulator (.clk(clk), .ce(ce), .term(term), .restart(restart), .sum(band_sum));
            skua_delay #(.WIDTH(1), .DEPTH(SQUARE_LATENCY + ACCUMULATOR_LATENCY))
                beside_band (.clk(clk), .ce(ce), .in(band_is_group), .out(is_group));

            // The delay is split in two, since a single line a little longer than N would take a memory of 2 N words.
            wire [24:0] of_last_spectrum;
            skua_delay #(.WIDTH(25), .DEPTH(1 << FFT_LOG2))
                a_spectrum (.clk(clk), .ce(ce), .in({mantissa, exponent}), .out(of_last_spectrum));
            skua_delay #(.WIDTH(26), .DEPTH(WAIT_BEYOND_N)) the_rest (
                .clk(clk), .ce(ce), .in({of_last_spectrum, opened}), .out({due_mantissa, due_exponent, restart}));
            skua_valid_delay #(.DEPTH(WAIT_BEYOND_N))
                beside_the_rest (.clk(clk), .ce(ce), .clear(clear), .in(closed), .out(finish));
        end else begin : no_bands
            wire unused = is_complex;
            assign {due_mantissa, due_exponent, restart, finish} = {mantissa, exponent, opening, closing};
            assign {band_sum, is_group} = 0;
        end
    endgenerate

    wire [3*48-1:0] terms;
    skua_moments to_terms (.clk(clk), .ce(ce), .m(due_mantissa), .exponent(due_exponent), .terms(terms));

    genvar n;
    generate
        for (n = 0; n < 3; n = n + 1) begin : orders
            skua_accumulator #(.FFT_LOG2(FFT_LOG2))
                accumulator (.clk(clk), .ce(ce), .term(terms[48*n+:48]), .restart(restart), .sum(sums[32*n+:32]));
        end
    endgenerate

    skua_valid_delay #(.DEPTH(ACCUMULATOR_LATENCY))
        beside_accumulators (.clk(clk), .ce(ce), .clear(clear), .in(finish), .out(out_valid));
endmodule
