// Divides the samples into spectra, and the spectra into cells of M with a gap after each.
// The first sample after `clear` is the first of a cell. These outputs describe the sample of the same clock:
//
//   accumulation, gap        M and the gap, in spectra; they may change after a `border` or during `clear`
//   cell_start, cell_end     it is the first, or the last, of a cell
//   border                   the next one starts a cell
//
// These describe the last whole spectrum, and so stay steady for N samples:
//
//   opened, closed           it was the first, or the last, of a cell
module skua_sequencer #(
    parameter FFT_LOG2 = 10
) (
    input  wire        clk,
    input  wire        ce,
    input  wire        clear,
    input  wire [15:0] accumulation,
    input  wire [23:0] gap,
    output reg         cell_start,
    output reg         cell_end,
    output reg         border,
    output reg         opened,
    output reg         closed
);
    localparam [FFT_LOG2-1:0] LAST_BUT_ONE = (1 << FFT_LOG2) - 2;

    reg [FFT_LOG2-1:0] position;
    reg [23:0] spectrum;  // counts from 1, within the cell or the gap
    reg in_gap, spectrum_end;

    // These have a whole spectrum in which to settle.
    reg last_of_cell, last_of_gap, no_gap;
    always @(posedge clk) begin
        last_of_cell <= !in_gap && spectrum == {8'b0, accumulation};
        last_of_gap <= in_gap && spectrum == gap;
        no_gap <= gap == 0;
    end

    wire ending = position == LAST_BUT_ONE;
    always @(posedge clk)
        if (clear) begin
            position <= 0;
            spectrum <= 1;
            cell_start <= 1;
            {in_gap, spectrum_end, cell_end, border, opened, closed} <= 0;
        end else if (ce) begin
            position <= position + 1'b1;
            spectrum_end <= ending;
            cell_end <= ending && last_of_cell;
            border <= ending && (last_of_gap || (last_of_cell && no_gap));
            cell_start <= border;
            if (spectrum_end) begin
                spectrum <= cell_end || border ? 24'd1 : spectrum + 1'b1;
                in_gap <= (in_gap || cell_end) && !border;
                opened <= !in_gap && spectrum == 1;
                closed <= cell_end;
            end
        end
endmodule
