// A complex tone: amplitude * exp(j phase), where the phase is 0 for the first sample after `clear`. Latency 10.
//
//   step             added to the phase after this sample, in cycles times 2^32
//   amplitude        of this sample, in LSB
//   out_re, out_im   18 bits, signed, in sixteenths of an LSB
//
// A table gives the nearest of 1024 phasors, and the angle x that remains, at most pi / 1024, is made up by
// exp(jx) = 1 + jx. At full scale the errors are at most 0.20 LSB for the phase bits left out, 0.04 for x^2 / 2,
// 0.09 for the table and 0.08 for two roundings.
module skua_tone (
    input  wire               clk,
    input  wire               ce,
    input  wire               clear,
    input  wire [31:0]        step,
    input  wire [12:0]        amplitude,
    output wire signed [17:0] out_re,
    output wire signed [17:0] out_im
);
    // The phase is kept half a table step ahead, so that its top bits name the nearest entry.
    localparam [31:0] HALF_TABLE_STEP = 1 << 21;

    reg [31:0] phase;
    always @(posedge clk)
        if (clear) phase <= HALF_TABLE_STEP;
        else if (ce) phase <= phase + step;

    // `angle` is x in radians times 2^23. `remainder` is in units of 2^-18 cycles, so the factor between them is 2 pi *
    // 2^5, or about 201 = 128 + 64 + 8 + 1.
    wire [15:0] remainder = {{9{~phase[21]}}, phase[20:14]};
    reg  [15:0] angle;
    reg  [12:0] amplitude_beside_angle;
    always @(posedge clk)
        if (ce) begin
            angle <= (remainder << 7) + (remainder << 6) + (remainder << 3) + remainder;
            amplitude_beside_angle <= amplitude;
        end

    wire [29:0] exact_across;
    wire [10:0] across;
    wire [12:0] along;
    skua_multiply #(.A_BITS(16), .B_BITS(14))
        scale (.clk(clk), .ce(ce), .a(angle), .b({1'b0, amplitude_beside_angle}), .product(exact_across));
    skua_round #(.IN_BITS(30), .DROP_BITS(19), .OUT_BITS(11))
        round (.clk(clk), .ce(ce), .in(exact_across), .out(across));
    skua_delay #(.WIDTH(13), .DEPTH(4)) beside_scale (.clk(clk), .ce(ce), .in(amplitude_beside_angle), .out(along));

    wire [9:0] entry;
    wire signed [17:0] cosine, sine;
    skua_delay #(.WIDTH(10), .DEPTH(3)) before_table (.clk(clk), .ce(ce), .in(phase[31:22]), .out(entry));
    skua_phasor_table #(.LOG2(10)) phasors (.clk(clk), .ce(ce), .index(entry), .cosine(cosine), .sine(sine));

    skua_rotate #(.IN_BITS(18), .OUT_BITS(18)) rotate (
        .clk(clk), .ce(ce), .in_re({1'b0, along, 4'b0}), .in_im({{7{across[10]}}, across}),
        .cosine(cosine), .sine(sine), .out_re(out_re), .out_im(out_im));
endmodule
