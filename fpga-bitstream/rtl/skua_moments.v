// Turns a power into P, P^2 and P^3 as wide floats (see skua_float_add). Latency 9.
//
//   m, exponent   P, from skua_to_float
//   terms         {P^3, P^2, P}, 48 bits each
//
// The power has been rounded once, to 17 significant bits (a relative error of at most 2^-17), which fits one input of
// a multiplier. P and P^2 are then exact and P^3 is truncated to 40 bits, so the three sums describe the same numbers,
// and the variance of a steady carrier is not lost in their rounding.
module skua_moments (
    input  wire            clk,
    input  wire            ce,
    input  wire [16:0]     m,
    input  wire [7:0]      exponent,
    output wire [3*48-1:0] terms
);
    localparam MULTIPLY_LATENCY = 3;
    localparam NORMALISE_LATENCY = 2;

    wire [16:0] m_beside_square, m_beside_cube;
    wire [35:0] square;
    wire [33:0] square_beside_cube;
    wire [52:0] cube;
    skua_multiply #(.A_BITS(18)) to_square (.clk(clk), .ce(ce), .a({1'b0, m}), .b({1'b0, m}), .product(square));
    skua_multiply #(.A_BITS(35))
        to_cube (.clk(clk), .ce(ce), .a({1'b0, square[33:0]}), .b({1'b0, m_beside_square}), .product(cube));
    skua_delay #(.WIDTH(17), .DEPTH(MULTIPLY_LATENCY))
        beside_square (.clk(clk), .ce(ce), .in(m), .out(m_beside_square));
    skua_delay #(.WIDTH(17 + 34), .DEPTH(MULTIPLY_LATENCY)) beside_cube (
        .clk(clk), .ce(ce), .in({m_beside_square, square[33:0]}), .out({m_beside_cube, square_beside_cube}));
    wire unused_product_bits = &{square[35:34], cube[52:51], cube[8:0]};

    // m^3, m^2 and m, each with 3 whole bits and 39 fraction bits.
    wire [3*42-1:0] powers_of_m = {cube[50:9], 1'b0, square_beside_cube, 7'b0, 2'b0, m_beside_cube, 23'b0};

    wire [7:0] late_exponent;
    skua_delay #(.WIDTH(8), .DEPTH(2 * MULTIPLY_LATENCY + NORMALISE_LATENCY - 1))
        beside_all (.clk(clk), .ce(ce), .in(exponent), .out(late_exponent));

    genvar n;
    generate
        for (n = 1; n <= 3; n = n + 1) begin : orders
            wire [39:0] mantissa;
            wire [1:0]  unused_low_bits, shift;
            skua_normalise #(.BITS(42), .STEPS(NORMALISE_LATENCY)) normalise (
                .clk(clk), .ce(ce), .in(powers_of_m[42*(n-1)+:42]), .out({mantissa, unused_low_bits}), .shift(shift));

            // The float's bias is 127, and the top one of the 42 bits weighs 2^2.
            reg [7:0]  biased;
            reg [47:0] term;
            always @(posedge clk)
                if (ce) begin
                    biased <= 8'd129 + (n % 2 == 1 ? late_exponent : 8'd0) + (n >= 2 ? late_exponent << 1 : 8'd0);
                    term <= {mantissa[39] ? biased - {6'b0, shift} : 8'd0, mantissa};
                end
            assign terms[48*(n-1)+:48] = term;
        end
    endgenerate
endmodule
