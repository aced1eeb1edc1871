// Turns a float of skua_to_float back into the whole number that it stands for. Exact. Latency 3.
//
//   mantissa, exponent   17 and 8 bits, of a power that rounded to less than 2^48
//   power                48 bits, unsigned
module skua_to_fixed (
    input  wire        clk,
    input  wire        ce,
    input  wire [16:0] mantissa,
    input  wire [7:0]  exponent,
    output wire [47:0] power
);
    // The mantissa is shifted left by exponent + 16, first by bits and then by bytes. Its 16 fraction bits are then all
    // 0, and are dropped.
    reg [16:0] unshifted;
    reg [5:0]  places;
    reg [23:0] fine;
    reg [2:0]  bytes;
    reg [63:0] coarse;
    always @(posedge clk)
        if (ce) begin
            unshifted <= mantissa;
            places <= exponent[5:0] + 6'd16;
            fine <= {7'b0, unshifted} << places[2:0];
            bytes <= places[5:3];
            coarse <= {40'b0, fine} << {bytes, 3'b0};
        end

    assign power = coarse[63:16];
    wire unused_bits = &{exponent[7:6], coarse[15:0]};
endmodule
