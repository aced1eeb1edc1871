// The exact product of two signed numbers. Latency 3: the input, multiplier and output registers of a DSP slice.
//
//   a         A_BITS, at most 17 + SKUA_MULTIPLIER_BITS
//   b         B_BITS, at most 18
//   product   A_BITS + B_BITS
//
// SKUA_MULTIPLIER_BITS is the wider side of the part's multipliers: 25 on a Zynq-7000, 18 on an ECP5. A wider `a` is
// cut into 17 low bits and the rest, so that a register stands between each multiplier and the adder that joins them.
`ifndef SKUA_MULTIPLIER_BITS
`define SKUA_MULTIPLIER_BITS 25
`endif

module skua_multiply #(
    parameter A_BITS = 25,
    parameter B_BITS = 18
) (
    input  wire                            clk,
    input  wire                            ce,
    input  wire signed [A_BITS-1:0]        a,
    input  wire signed [B_BITS-1:0]        b,
    output reg  signed [A_BITS+B_BITS-1:0] product
);
    localparam LOW_BITS = 17;

    reg signed [A_BITS-1:0] a_held;
    reg signed [B_BITS-1:0] b_held;

    always @(posedge clk)
        if (ce) begin
            a_held <= a;
            b_held <= b;
        end

    generate
        if (A_BITS <= `SKUA_MULTIPLIER_BITS) begin : whole
            reg signed [A_BITS+B_BITS-1:0] raw;
            always @(posedge clk)
                if (ce) begin
                    raw <= a_held * b_held;
                    product <= raw;
                end
        end else begin : in_two
            localparam HIGH_BITS = A_BITS - LOW_BITS;

            reg signed [LOW_BITS+B_BITS-1:0]  low;
            reg signed [HIGH_BITS+B_BITS-1:0] high;
            wire [HIGH_BITS+B_BITS-1:0] carried = {{HIGH_BITS{low[LOW_BITS+B_BITS-1]}}, low[LOW_BITS+:B_BITS]};
            always @(posedge clk)
                if (ce) begin
                    low <= $signed({1'b0, a_held[LOW_BITS-1:0]}) * b_held;
                    high <= $signed(a_held[A_BITS-1:LOW_BITS]) * b_held;
                    product <= {high + carried, low[LOW_BITS-1:0]};
                end
        end
    endgenerate
endmodule
