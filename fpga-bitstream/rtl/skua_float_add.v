// Adds two wide floats that are not negative. Latency 6.
//
//   a, b, sum   {exponent: 8 bits, mantissa: 40 bits}, worth mantissa * 2^(exponent - 127 - 39). The exponent is a
//               float32's; the mantissa's top bit is set, except in zero, where all 48 bits are 0.
//
// The sum is truncated, not rounded: it is low by less than 2^-39 of itself. So 65535 additions lose less than 2^-23,
// about the last bit of a float32. The caller keeps the exponent below 255.
module skua_float_add (
    input  wire        clk,
    input  wire        ce,
    input  wire [47:0] a,
    input  wire [47:0] b,
    output reg  [47:0] sum
);
    reg [47:0] a_held, b_held, larger;
    reg [8:0]  a_above_b;
    reg [7:0]  b_above_a, distance;
    reg [39:0] smaller, coarse, fine;
    reg [2:0]  fine_distance;
    reg [40:0] total;
    reg [7:0]  exponent;

    wire b_is_larger = a_above_b[8];
    wire [47:0] larger_beside_fine;
    skua_delay #(.WIDTH(48), .DEPTH(2)) beside_shifts (.clk(clk), .ce(ce), .in(larger), .out(larger_beside_fine));

    always @(posedge clk)
        if (ce) begin
            // 1: compare the exponents
            {a_held, b_held} <= {a, b};
            a_above_b <= {1'b0, a[47:40]} - {1'b0, b[47:40]};
            b_above_a <= b[47:40] - a[47:40];
            // 2: sort
            larger <= b_is_larger ? b_held : a_held;
            smaller <= b_is_larger ? a_held[39:0] : b_held[39:0];
            distance <= b_is_larger ? b_above_a : a_above_b[7:0];
            // 3 and 4: align, by bytes and then by bits
            coarse <= distance[7:6] != 0 ? 40'd0 : smaller >> {distance[5:3], 3'b0};
            fine_distance <= distance[2:0];
            fine <= coarse >> fine_distance;
            // 5: add
            total <= {1'b0, larger_beside_fine[39:0]} + {1'b0, fine};
            exponent <= larger_beside_fine[47:40];
            // 6: normalise
            sum <= {exponent + {7'b0, total[40]}, total[40] ? total[40:1] : total[39:0]};
        end
endmodule
