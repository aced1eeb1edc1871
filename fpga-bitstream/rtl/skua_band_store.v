// Holds the band sums of one cell while they are sent, beside skua_frame_store, and lays them out as one plane of the
// frame, with a word for each channel.
//
//   in_valid, in_sum, in_is_group   the N values of a cell, one for each `ce`; those that belong to no group are 0
//   is_complex                      that cell is of I/Q input
//   stored                          from skua_frame_store: the cell that arrives is to be kept
//   bin, sum                        the FFT bin of a channel, and 2 clocks later the word of the plane at that channel
//
// Groups fill the plane from its start and the zeros from its end, so after N values every word has been written, and
// the memory never needs clearing.
module skua_band_store #(
    parameter FFT_LOG2 = 10
) (
    input  wire                clk,
    input  wire                ce,
    input  wire                in_valid,
    input  wire [31:0]         in_sum,
    input  wire                in_is_group,
    input  wire                is_complex,
    input  wire                stored,
    input  wire [FFT_LOG2-1:0] bin,
    output reg  [31:0]         sum
);
    // The first channel of I/Q is bin N/2.
    wire [FFT_LOG2-1:0] first_bin = {is_complex, {(FFT_LOG2 - 1) {1'b0}}};

    reg [FFT_LOG2-1:0] next_group, next_zero;
    always @(posedge clk)
        if (!in_valid) begin
            next_group <= first_bin;
            next_zero <= ~first_bin;
        end else if (ce) begin
            if (in_is_group) next_group <= next_group + 1'b1;
            else next_zero <= next_zero - 1'b1;
        end

    wire [FFT_LOG2-1:0] arriving_bin = in_is_group ? next_group : next_zero;

    (* no_rw_check *) reg [31:0] words[0:(1<<FFT_LOG2)-1];
    reg [31:0] read;
    always @(posedge clk) begin
        if (ce && in_valid && stored) words[arriving_bin] <= in_sum;
        read <= words[bin];
        sum <= read;
    end
endmodule
