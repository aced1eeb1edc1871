// The square of a number. Exact. Latency 4.
//
//   x        25 bits, signed, with a modulus below 2^24
//   square   48 bits, unsigned
//
// A multiplier takes 25 by 18 bits, so x^2 is made as x times its 17 low bits, plus 2^17 x times its 8 high bits.
module skua_square (
    input  wire               clk,
    input  wire               ce,
    input  wire signed [24:0] x,
    output reg  [47:0]        square
);
    wire signed [42:0] by_low;
    wire signed [32:0] by_high;
    skua_multiply #(.B_BITS(18)) low_part (.clk(clk), .ce(ce), .a(x), .b({1'b0, x[16:0]}), .product(by_low));
    skua_multiply #(.B_BITS(8)) high_part (.clk(clk), .ce(ce), .a(x), .b(x[24:17]), .product(by_high));

    wire unused_overflow = &by_high[32:31];
    always @(posedge clk) if (ce) square <= {by_high[30:0] + {{5{by_low[42]}}, by_low[42:17]}, by_low[16:0]};
endmodule
