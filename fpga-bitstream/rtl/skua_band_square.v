// Turns the power B of a group into B^2 as a wide float (see skua_float_add). Latency 13.
//
//   band   48 bits, unsigned
//   term   B^2, where B is band / 2^16
//
// B is rounded to 24 significant bits, with no bias, and its square is truncated to 40. The 17 bits of a channel's
// power would not do: the detector needs the variance of B, which for a steady transmitter is a tiny part of B^2.
module skua_band_square (
    input  wire        clk,
    input  wire        ce,
    input  wire [47:0] band,
    output reg  [47:0] term
);
    localparam SQUARE_LATENCY = 4;

    wire [23:0] mantissa;
    wire [7:0]  exponent, late_exponent;
    skua_to_float #(.BITS(24)) round (.clk(clk), .ce(ce), .power(band), .mantissa(mantissa), .exponent(exponent));

    // The square of the mantissa has 2 whole bits and 46 fraction bits.
    wire [47:0] square;
    skua_square to_square (.clk(clk), .ce(ce), .x({1'b0, mantissa}), .square(square));
    skua_delay #(.WIDTH(8), .DEPTH(SQUARE_LATENCY - 1))
        beside_square (.clk(clk), .ce(ce), .in(exponent), .out(late_exponent));
    wire unused_low_bits = &square[6:0];

    // The float's bias is 127.
    reg [7:0] biased;
    always @(posedge clk)
        if (ce) begin
            biased <= 8'd127 + (late_exponent << 1);
            term <= square[47] ? {biased + 1'b1, square[47:8]} : {square[46] ? biased : 8'd0, square[46:7]};
        end
endmodule
