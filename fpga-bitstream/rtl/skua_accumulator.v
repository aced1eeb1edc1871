// Keeps one running sum for each of N channels, which come round in turn. Latency 8.
//
//   term      a wide float (see skua_float_add)
//   restart   this term is the first of its channel's sum
//   sum       that channel's sum so far, this term included, rounded to the nearest float32
//
// A channel returns every N clocks, so the memory needs no address. It is a delay line, whose length makes the loop
// through the adder exactly N clocks.
module skua_accumulator #(
    parameter FFT_LOG2 = 10
) (
    input  wire        clk,
    input  wire        ce,
    input  wire [47:0] term,
    input  wire        restart,
    output wire [31:0] sum
);
    localparam ADD_LATENCY = 6;

    wire [47:0] stored, updated;
    reg  [47:0] addend, so_far;
    always @(posedge clk)
        if (ce) begin
            addend <= term;
            so_far <= restart ? 48'd0 : stored;
        end

    skua_float_add add (.clk(clk), .ce(ce), .a(addend), .b(so_far), .sum(updated));
    skua_delay #(.WIDTH(48), .DEPTH((1 << FFT_LOG2) - ADD_LATENCY - 1))
        memory (.clk(clk), .ce(ce), .in(updated), .out(stored));

    // A fraction that rounds up to 2 carries into the exponent, as it should.
    skua_round #(.IN_BITS(48), .DROP_BITS(16), .OUT_BITS(32))
        to_float32 (.clk(clk), .ce(ce), .in({1'b0, updated[47:40], updated[38:0]}), .out(sum));
endmodule
