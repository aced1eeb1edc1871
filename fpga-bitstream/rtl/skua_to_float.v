// Rounds a power to a float of BITS significant bits, to nearest with ties to even. Latency 8.
//
//   power      48 bits, unsigned
//   mantissa   BITS, worth from 1 up to 2, or 0
//   exponent   8 bits, two's complement: power / 2^16 is mantissa * 2^exponent. From -16 to 32, unless the power is 0.
//
// The factor 2^-16 keeps every sum within a float32: the least cube is 2^-48, and 65535 of the greatest are below
// 2^112.
module skua_to_float #(
    parameter BITS = 17
) (
    input  wire            clk,
    input  wire            ce,
    input  wire [47:0]     power,
    output reg  [BITS-1:0] mantissa,
    output reg  [7:0]      exponent
);
    wire [47:0] aligned;
    wire [5:0]  zeros;
    skua_normalise #(.BITS(48), .STEPS(6)) align (.clk(clk), .ce(ce), .in(power), .out(aligned), .shift(zeros));

    wire [BITS:0] rounded;
    skua_round #(.IN_BITS(49), .DROP_BITS(48 - BITS), .OUT_BITS(BITS + 1))
        round (.clk(clk), .ce(ce), .in({1'b0, aligned}), .out(rounded));

    // The exponent is 47 - 16 - zeros, and 1 more if the mantissa rounded up to 2.
    reg [7:0] unrounded_exponent;
    always @(posedge clk)
        if (ce) begin
            unrounded_exponent <= 8'd31 - {2'b0, zeros};
            exponent <= unrounded_exponent + {7'b0, rounded[BITS]};
            mantissa <= {|rounded[BITS-:2], rounded[BITS-2:0]};
        end
endmodule
