// The squared modulus of a complex number. Exact. Latency 5.
//
//   re, im   25 bits, signed, with a modulus below 2^24, as skua_fft leaves it
//   power    re^2 + im^2: 48 bits, unsigned
module skua_power (
    input  wire               clk,
    input  wire               ce,
    input  wire signed [24:0] re,
    input  wire signed [24:0] im,
    output reg  [47:0]        power
);
    wire [47:0] re_squared, im_squared;
    skua_square of_re (.clk(clk), .ce(ce), .x(re), .square(re_squared));
    skua_square of_im (.clk(clk), .ce(ce), .x(im), .square(im_squared));

    always @(posedge clk) if (ce) power <= re_squared + im_squared;
endmodule
