// Delays a valid bit by DEPTH enabled clocks. Unlike skua_delay, it can be emptied.
//
//   clear   empties the line in one clock, enabled or not
module skua_valid_delay #(
    parameter DEPTH = 1
) (
    input  wire clk,
    input  wire ce,
    input  wire clear,
    input  wire in,
    output wire out
);
    reg  [DEPTH-1:0] line;
    wire [DEPTH:0]   shifted = {line, in};

    always @(posedge clk)
        if (clear) line <= 0;
        else if (ce) line <= shifted[DEPTH-1:0];

    assign out = shifted[DEPTH];
endmodule
