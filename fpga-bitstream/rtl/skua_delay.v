// Delays a word by DEPTH enabled clocks.
//
//   ce    clock enable: the line moves only while it is high, as does every module of the signal path
//   in    WIDTH bits
//   out   what `in` was DEPTH enabled clocks ago; undefined until the line has filled
//
// A short line is a shift register. A long one is a circular buffer in RAM, and two of its DEPTH clocks are the RAM's
// read and output registers. The two pointers differ, so no address is read while it is written.
module skua_delay #(
    parameter WIDTH = 8,
    parameter DEPTH = 1
) (
    input  wire             clk,
    input  wire             ce,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
    localparam LONGEST_SHIFT_REGISTER = 16;

    generate
        if (DEPTH == 0) begin : none
            wire unused = &{clk, ce};
            assign out = in;
        end else if (DEPTH <= LONGEST_SHIFT_REGISTER) begin : registers
            reg  [WIDTH*DEPTH-1:0]     line;
            wire [WIDTH*(DEPTH+1)-1:0] shifted = {line, in};
            always @(posedge clk) if (ce) line <= shifted[WIDTH*DEPTH-1:0];
            assign out = shifted[WIDTH*DEPTH+:WIDTH];
        end else begin : ram
            localparam ADDRESS_BITS = $clog2(DEPTH);
            localparam LAG = DEPTH - 2;

            (* no_rw_check *) reg [WIDTH-1:0] words[0:(1<<ADDRESS_BITS)-1];
            reg [ADDRESS_BITS-1:0] write_at = LAG[ADDRESS_BITS-1:0];
            reg [ADDRESS_BITS-1:0] read_at = 0;
            reg [WIDTH-1:0] read, held;

            always @(posedge clk)
                if (ce) begin
                    words[write_at] <= in;
                    read <= words[read_at];
                    held <= read;
                    write_at <= write_at + 1'b1;
                    read_at <= read_at + 1'b1;
                end
            assign out = held;
        end
    endgenerate
endmodule
