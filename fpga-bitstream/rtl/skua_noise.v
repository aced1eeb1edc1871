// White noise, close to Gaussian, that starts the same sequence after each `clear`. Latency 10, the same as skua_tone.
//
//   rms   of this sample, in LSB
//   out   21 bits, signed, in 32nds of an LSB
//
// Each clock, Blackman and Vigna's xoroshiro128+ gives twelve numbers from 0 to 31. Their sum has a mean of 186 and a
// deviation of sqrt(1023), which is 32 to within 0.05 %. It reaches 5.8 deviations, and its excess kurtosis is -0.1,
// which the FFT divides by about N.
module skua_noise #(
    parameter [127:0] SEED = 128'h243F6A88_85A308D3_13198A2E_03707344
) (
    input  wire               clk,
    input  wire               ce,
    input  wire               clear,
    input  wire [10:0]        rms,
    output wire signed [20:0] out
);
    localparam [8:0] MEAN = 186;

    reg  [63:0] s0, s1;
    wire [63:0] mixed = s0 ^ s1;
    always @(posedge clk)
        if (clear) begin
            {s0, s1} <= SEED;
        end else if (ce) begin
            s0 <= {s0[39:0], s0[63:40]} ^ mixed ^ (mixed << 16);
            s1 <= {mixed[26:0], mixed[63:27]};
        end

    // The generator's lowest bits are its weakest.
    reg [59:0] random;
    reg [3:0]  unused_weak_bits;
    always @(posedge clk) if (ce) {random, unused_weak_bits} <= s0 + s1;

    function [8:0] sum_of_three(input [14:0] numbers);
        sum_of_three = {4'b0, numbers[14:10]} + {4'b0, numbers[9:5]} + {4'b0, numbers[4:0]};
    endfunction

    reg [8:0] a, b, c, d, ab, cd, normal;
    always @(posedge clk)
        if (ce) begin
            a <= sum_of_three(random[14:0]);
            b <= sum_of_three(random[29:15]);
            c <= sum_of_three(random[44:30]);
            d <= sum_of_three(random[59:45]);
            ab <= a + b;
            cd <= c + d;
            normal <= ab + cd - MEAN;
        end

    wire [10:0] late_rms;
    skua_delay #(.WIDTH(11), .DEPTH(7)) before_scale (.clk(clk), .ce(ce), .in(rms), .out(late_rms));
    skua_multiply #(.A_BITS(12), .B_BITS(9))
        scale (.clk(clk), .ce(ce), .a({1'b0, late_rms}), .b(normal), .product(out));
endmodule
