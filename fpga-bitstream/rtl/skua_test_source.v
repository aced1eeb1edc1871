// The built-in source: a tone plus noise, rounded and limited to 14 bits as an ADC would. Latency 13.
//
//   tone_step, tone_amplitude, noise_rms   as in the contract, for this sample
//   out_i, out_q                           14 bits, signed; their noises are independent
//   saturated_i, saturated_q               the sum did not fit, and was held at full scale
//
// The tone is below 2^13 LSB and the noise below 5.82 * 2^11, so the sum needs 16 whole bits with its sign.
module skua_test_source (
    input  wire               clk,
    input  wire               ce,
    input  wire               clear,
    input  wire [31:0]        tone_step,
    input  wire [12:0]        tone_amplitude,
    input  wire [10:0]        noise_rms,
    output wire signed [13:0] out_i,
    output wire signed [13:0] out_q,
    output wire               saturated_i,
    output wire               saturated_q
);
    // The first 256 bits of the fraction of pi.
    localparam [255:0] SEEDS = 256'h243F6A88_85A308D3_13198A2E_03707344_A4093822_299F31D0_082EFA98_EC4E6C89;

    wire signed [17:0] tone_i, tone_q;
    skua_tone oscillator (
        .clk(clk), .ce(ce), .clear(clear), .step(tone_step), .amplitude(tone_amplitude),
        .out_re(tone_i), .out_im(tone_q));

    genvar i;
    generate
        for (i = 0; i < 2; i = i + 1) begin : parts
            wire [17:0] tone = i == 0 ? tone_i : tone_q;
            wire [20:0] noise;
            skua_noise #(.SEED(SEEDS[128*i+:128]))
                generator (.clk(clk), .ce(ce), .clear(clear), .rms(noise_rms), .out(noise));

            reg  [20:0] exact;
            wire [15:0] whole;
            always @(posedge clk) if (ce) exact <= noise + {{2{tone[17]}}, tone, 1'b0};
            skua_round #(.IN_BITS(21), .DROP_BITS(5), .OUT_BITS(16))
                round (.clk(clk), .ce(ce), .in(exact), .out(whole));

            wire fits = whole[15:13] == 3'b000 || whole[15:13] == 3'b111;
            reg [13:0] sample;
            reg saturated;
            always @(posedge clk)
                if (ce) begin
                    sample <= fits ? whole[13:0] : {whole[15], {13{~whole[15]}}};
                    saturated <= !fits;
                end
        end
    endgenerate

    assign {out_i, saturated_i} = {parts[0].sample, parts[0].saturated};
    assign {out_q, saturated_q} = {parts[1].sample, parts[1].saturated};
endmodule
