// Brings signals from the other clock to this one. Latency 2.
//
//   in   straight from a register. Its bits are independent levels, or a Gray code.
module red_pitaya_synchroniser #(
    parameter WIDTH = 1
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
    (* ASYNC_REG = "TRUE" *) reg [WIDTH-1:0] first = 0, second = 0;
    always @(posedge clk) {second, first} <= {first, in};
    assign out = second;
endmodule
