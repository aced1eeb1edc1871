// Multiplies a complex number by a phasor. Latency 5.
//
//   in_re, in_im     IN_BITS, signed
//   cosine, sine     18 bits, signed, 1.0 = 2^16
//   out_re, out_im   the product / 2^DROP_BITS, rounded, in OUT_BITS
//
// Since |cos| + |sin| < 2, a sum of two products fits in the IN_BITS + 18 bits of one. A rotation keeps the modulus but
// can raise a component by sqrt(2); the caller must ensure that the result fits in OUT_BITS.
module skua_rotate #(
    parameter IN_BITS   = 19,
    parameter DROP_BITS = 0,
    parameter OUT_BITS  = 20
) (
    input  wire                       clk,
    input  wire                       ce,
    input  wire signed [IN_BITS-1:0]  in_re,
    input  wire signed [IN_BITS-1:0]  in_im,
    input  wire signed [17:0]         cosine,
    input  wire signed [17:0]         sine,
    output wire signed [OUT_BITS-1:0] out_re,
    output wire signed [OUT_BITS-1:0] out_im
);
    localparam PRODUCT_BITS = IN_BITS + 18;

    wire signed [PRODUCT_BITS-1:0] re_cos, re_sin, im_cos, im_sin;
    skua_multiply #(.A_BITS(IN_BITS)) re_by_cos (.clk(clk), .ce(ce), .a(in_re), .b(cosine), .product(re_cos));
    skua_multiply #(.A_BITS(IN_BITS)) re_by_sin (.clk(clk), .ce(ce), .a(in_re), .b(sine), .product(re_sin));
    skua_multiply #(.A_BITS(IN_BITS)) im_by_cos (.clk(clk), .ce(ce), .a(in_im), .b(cosine), .product(im_cos));
    skua_multiply #(.A_BITS(IN_BITS)) im_by_sin (.clk(clk), .ce(ce), .a(in_im), .b(sine), .product(im_sin));

    reg signed [PRODUCT_BITS-1:0] exact_re, exact_im;
    always @(posedge clk)
        if (ce) begin
            exact_re <= re_cos - im_sin;
            exact_im <= re_sin + im_cos;
        end

    skua_round #(.IN_BITS(PRODUCT_BITS), .DROP_BITS(16 + DROP_BITS), .OUT_BITS(OUT_BITS))
        round_re (.clk(clk), .ce(ce), .in(exact_re), .out(out_re)),
        round_im (.clk(clk), .ce(ce), .in(exact_im), .out(out_im));
endmodule
