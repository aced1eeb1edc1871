// Chooses between the ADC and the built-in source, and zeroes Q for real input. Latency 14.
//
//   sample_i, sample_q        from the ADC: 14 bits, signed
//   is_complex ... noise_rms  the settings for this sample
//   in_tag, out_tag           TAG_BITS that travel with the sample
//   out_i, out_q              14 bits, signed
//   saturated                 the built-in source is in use and did not fit
module skua_input #(
    parameter TAG_BITS = 1
) (
    input  wire                clk,
    input  wire                ce,
    input  wire                clear,
    input  wire signed [13:0]  sample_i,
    input  wire signed [13:0]  sample_q,
    input  wire                is_complex,
    input  wire                use_test_source,
    input  wire [31:0]         tone_step,
    input  wire [12:0]         tone_amplitude,
    input  wire [10:0]         noise_rms,
    input  wire [TAG_BITS-1:0] in_tag,
    output wire                out_valid,
    output reg  signed [13:0]  out_i,
    output reg  signed [13:0]  out_q,
    output reg                 saturated,
    output reg  [TAG_BITS-1:0] out_tag
);
    localparam SOURCE_LATENCY = 13;

    wire signed [13:0] test_i, test_q;
    wire saturated_i, saturated_q;
    skua_test_source source (
        .clk(clk), .ce(ce), .clear(clear),
        .tone_step(tone_step), .tone_amplitude(tone_amplitude), .noise_rms(noise_rms),
        .out_i(test_i), .out_q(test_q), .saturated_i(saturated_i), .saturated_q(saturated_q));

    wire signed [13:0] adc_i, adc_q;
    wire keep_q, take_test;
    wire [TAG_BITS-1:0] tag;
    skua_delay #(.WIDTH(2 * 14 + 2 + TAG_BITS), .DEPTH(SOURCE_LATENCY)) beside_source (
        .clk(clk), .ce(ce),
        .in({sample_i, sample_q, is_complex, use_test_source, in_tag}),
        .out({adc_i, adc_q, keep_q, take_test, tag}));

    always @(posedge clk)
        if (ce) begin
            out_i <= take_test ? test_i : adc_i;
            out_q <= !keep_q ? 14'sd0 : take_test ? test_q : adc_q;
            saturated <= take_test && (saturated_i || (keep_q && saturated_q));
            out_tag <= tag;
        end

    skua_valid_delay #(.DEPTH(SOURCE_LATENCY + 1))
        valid (.clk(clk), .ce(ce), .clear(clear), .in(1'b1), .out(out_valid));
endmodule
