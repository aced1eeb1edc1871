// Holds the sums of one cell while they are sent, and undoes the FFT's bit-reversed order.
//
//   in_valid, in_sums   the N channels of a cell, one for each `ce`
//   in_use              the cell before is still being sent; one that starts to arrive meanwhile is not stored
//   arrived             one clock, after a cell's last channel
//   stored              with `arrived`: that cell is the one now held
//   bin, sums           an FFT bin, and 2 clocks later its {S3, S2, S1}; `ce` plays no part in reading
module skua_frame_store #(
    parameter FFT_LOG2 = 10
) (
    input  wire                clk,
    input  wire                ce,
    input  wire                clear,
    input  wire                in_valid,
    input  wire [3*32-1:0]     in_sums,
    input  wire                in_use,
    output reg                 arrived,
    output reg                 stored,
    input  wire [FFT_LOG2-1:0] bin,
    output reg  [3*32-1:0]     sums
);
    wire arriving = ce && in_valid;

    reg [FFT_LOG2-1:0] position;
    always @(posedge clk) begin
        if (clear) position <= 0;
        else if (arriving) position <= position + 1'b1;

        arrived <= !clear && arriving && &position;
        if (!in_valid) stored <= !in_use;
    end

    wire [FFT_LOG2-1:0] arriving_bin;
    genvar b;
    generate
        for (b = 0; b < FFT_LOG2; b = b + 1) begin : reverse
            assign arriving_bin[b] = position[FFT_LOG2-1-b];
        end
    endgenerate

    (* no_rw_check *) reg [3*32-1:0] words[0:(1<<FFT_LOG2)-1];
    reg [3*32-1:0] read;
    always @(posedge clk) begin
        if (arriving && stored) words[arriving_bin] <= in_sums;
        read <= words[bin];
        sums <= read;
    end
endmodule
