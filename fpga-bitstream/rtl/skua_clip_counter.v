// Counts the samples of a cell that stand at full scale.
//
//   sample_i, sample_q   14 bits, signed; a sample counts once if either is 8191 or -8192
//   saturated            arithmetic saturated in this sample
//   first, last          this is the cell's first, or last, sample
//   clipped_samples      the count, from 3 clocks after `last` until the next cell's replaces it
//   overflowed           some sample of that cell was `saturated`
//
// A cell has fewer than 2^16 spectra of at most 2^12 samples, so 28 bits hold any count.
module skua_clip_counter (
    input  wire        clk,
    input  wire        ce,
    input  wire [13:0] sample_i,
    input  wire [13:0] sample_q,
    input  wire        saturated,
    input  wire        first,
    input  wire        last,
    output reg  [27:0] clipped_samples,
    output reg         overflowed
);
    function at_full_scale(input [13:0] sample);
        at_full_scale = sample == 14'h1FFF || sample == 14'h2000;
    endfunction

    reg clipped, overflow, restart, any_overflow;
    reg [1:0]  finish;
    reg [27:0] count;
    always @(posedge clk)
        if (ce) begin
            clipped <= at_full_scale(sample_i) || at_full_scale(sample_q);
            {overflow, restart, finish} <= {saturated, first, finish[0], last};

            count <= (restart ? 28'd0 : count) + {27'b0, clipped};
            any_overflow <= (!restart && any_overflow) || overflow;

            if (finish[1]) {clipped_samples, overflowed} <= {count, any_overflow};
        end
endmodule
