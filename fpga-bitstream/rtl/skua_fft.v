// A streaming FFT of N = 2^FFT_LOG2 points, one a clock with no gap: radix 2^2, decimation in frequency, single-path
// delay feedback. An odd FFT_LOG2 ends with a lone radix-2 stage. Latency N and at most 58 more.
//
//   in_valid         rises with the first sample and stays high until `clear`; out_valid does the same
//   in_re, in_im     17 bits, signed
//   out_re, out_im   25 bits, signed: the transform / 2^(FFT_LOG2 - 7), in bit-reversed order
//
// Widths. Each butterfly adds a bit. The first twiddle adds one more, since a rotation can raise a component by
// sqrt(2); after it the modulus is within 0.71 of full range, and no later rotation needs another. So s stages need
// 18 + s bits, and no input can overflow. A multiplier takes 25, so a twiddle rounds away low bits where the
// butterflies after it would otherwise grow wider than that:
//
//     after stage             2    4    6    8    10
//     bits into the twiddle   19   22   24   25   25
//     bits out                20   22   23   23   23   (24 before a lone last stage)
//
// Noise gains half a bit in each stage, so it stays above what is dropped: at N = 1024, input noise of 8 units rms
// (one LSB of the ADC) leaves as 32 units, beside less than 1 unit of rounding noise.
module skua_fft #(
    parameter FFT_LOG2 = 10
) (
    input  wire               clk,
    input  wire               ce,
    input  wire               clear,
    input  wire               in_valid,
    input  wire signed [16:0] in_re,
    input  wire signed [16:0] in_im,
    output wire               out_valid,
    output wire signed [24:0] out_re,
    output wire signed [24:0] out_im
);
    localparam IN_BITS = 17;
    localparam MAX_BITS = 25;

    function has_twiddle(input integer stage);
        has_twiddle = stage % 2 == 0 && stage < FFT_LOG2;
    endfunction

    // The width that leaves a stage, counted from 1, after its twiddle if it has one.
    function integer bits_after(input integer stages);
        integer stage, limit;
        begin
            bits_after = IN_BITS;
            for (stage = 1; stage <= stages; stage = stage + 1) begin
                bits_after = bits_after + (stage == 2 ? 2 : 1);
                limit = MAX_BITS - (stage + 1 == FFT_LOG2 ? 1 : 2);
                if (has_twiddle(stage) && bits_after > limit) bits_after = limit;
            end
        end
    endfunction

    genvar s;
    generate
        for (s = 1; s <= FFT_LOG2; s = s + 1) begin : stages
            localparam BITS = bits_after(s - 1);
            localparam OUT_BITS = bits_after(s);

            wire fed_valid, summed_valid, valid;
            wire signed [BITS-1:0]     fed_re, fed_im;
            wire signed [BITS:0]       summed_re, summed_im;
            wire signed [OUT_BITS-1:0] re, im;

            if (s == 1) begin : first
                assign {fed_valid, fed_re, fed_im} = {in_valid, in_re, in_im};
            end else begin : later
                assign {fed_valid, fed_re, fed_im} = {stages[s-1].valid, stages[s-1].re, stages[s-1].im};
            end

            skua_fft_butterfly #(.IN_BITS(BITS), .DISTANCE_LOG2(FFT_LOG2 - s), .QUARTER_TURN(1 - s % 2)) butterfly (
                .clk(clk), .ce(ce), .clear(clear),
                .in_valid(fed_valid), .in_re(fed_re), .in_im(fed_im),
                .out_valid(summed_valid), .out_re(summed_re), .out_im(summed_im));

            if (has_twiddle(s)) begin : twiddled
                skua_fft_twiddle #(
                    .SPAN_LOG2(FFT_LOG2 - s + 2),
                    .IN_BITS(BITS + 1),
                    .DROP_BITS(s == 2 ? 0 : BITS + 1 - OUT_BITS),
                    .OUT_BITS(OUT_BITS)
                ) twiddle (
                    .clk(clk), .ce(ce), .clear(clear),
                    .in_valid(summed_valid), .in_re(summed_re), .in_im(summed_im),
                    .out_valid(valid), .out_re(re), .out_im(im));
            end else begin : plain
                assign {valid, re, im} = {summed_valid, summed_re, summed_im};
            end
        end
    endgenerate

    assign {out_valid, out_re, out_im} = {stages[FFT_LOG2].valid, stages[FFT_LOG2].re, stages[FFT_LOG2].im};
endmodule
