// The squared modulus of a complex number. Exact. Latency 5.
//
//   re, im   25 bits, signed, with a modulus below 2^24, as skua_fft leaves it
//   power    re^2 + im^2: 48 bits, unsigned
//
// A multiplier is 25 by 18, so x^2 is made as x times its 17 low bits, plus 2^17 x times its 8 high bits.
module skua_power (
    input  wire               clk,
    input  wire               ce,
    input  wire signed [24:0] re,
    input  wire signed [24:0] im,
    output reg  [47:0]        power
);
    genvar i;
    generate
        for (i = 0; i < 2; i = i + 1) begin : parts
            wire signed [24:0] x = i == 0 ? re : im;
            wire signed [42:0] by_low;
            wire signed [32:0] by_high;
            skua_multiply #(.B_BITS(18)) low_part (.clk(clk), .ce(ce), .a(x), .b({1'b0, x[16:0]}), .product(by_low));
            skua_multiply #(.B_BITS(8)) high_part (.clk(clk), .ce(ce), .a(x), .b(x[24:17]), .product(by_high));

            wire unused_overflow = &by_high[32:31];
            reg [47:0] square;
            always @(posedge clk) if (ce) square <= {by_high[30:0] + {{5{by_low[42]}}, by_low[42:17]}, by_low[16:0]};
        end
    endgenerate

    always @(posedge clk) if (ce) power <= parts[0].square + parts[1].square;
endmodule
