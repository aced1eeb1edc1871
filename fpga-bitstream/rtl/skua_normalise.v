// Shifts a number left until its top bit is set, by at most 2^STEPS - 1 places. Latency STEPS.
//
//   in      BITS, unsigned
//   out     in * 2^shift
//   shift   STEPS bits; all ones for an input of 0
module skua_normalise #(
    parameter BITS  = 48,
    parameter STEPS = 6
) (
    input  wire             clk,
    input  wire             ce,
    input  wire [BITS-1:0]  in,
    output wire [BITS-1:0]  out,
    output wire [STEPS-1:0] shift
);
    genvar s;
    generate
        for (s = 0; s < STEPS; s = s + 1) begin : steps
            localparam [STEPS-1:0] PLACES = 1 << (STEPS - 1 - s);

            wire [BITS-1:0]  fed;
            wire [STEPS-1:0] fed_shift;
            if (s == 0) begin : first
                assign {fed, fed_shift} = {in, {STEPS{1'b0}}};
            end else begin : later
                assign {fed, fed_shift} = {steps[s-1].value, steps[s-1].shifted_by};
            end

            wire has_room = fed[BITS-1-:PLACES] == 0;
            reg [BITS-1:0]  value;
            reg [STEPS-1:0] shifted_by;
            always @(posedge clk)
                if (ce) begin
                    value <= has_room ? fed << PLACES : fed;
                    shifted_by <= has_room ? fed_shift | PLACES : fed_shift;
                end
        end
    endgenerate

    assign {out, shift} = {steps[STEPS-1].value, steps[STEPS-1].shifted_by};
endmodule
