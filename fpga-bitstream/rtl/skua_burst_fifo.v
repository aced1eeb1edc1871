// Pairs 32-bit words into 64-bit beats, and gathers a whole burst of them so that the bus is never kept waiting.
//
//   in_valid, in_word, in_last   a word; in_last marks the end of a frame, which has an even number of them
//   room                         at least 8 more words will fit
//   has_burst                    16 beats are ready; it reflects a `take` only 2 clocks later
//   beat, beat_last, take        the oldest beat, with the earlier word in its low half; `take` removes it
//
// It holds two bursts, so one fills while the other drains.
module skua_burst_fifo (
    input  wire        clk,
    input  wire        rst,
    input  wire        in_valid,
    input  wire [31:0] in_word,
    input  wire        in_last,
    output reg         room,
    output reg         has_burst,
    output wire [63:0] beat,
    output wire        beat_last,
    input  wire        take
);
    localparam BURST_BEATS = 16;
    localparam DEPTH = 2 * BURST_BEATS;

    reg [64:0] beats[0:DEPTH-1];
    reg [5:0]  write_at, read_at;
    reg [31:0] low_word;
    reg has_low_word;

    wire put = in_valid && has_low_word;
    wire [5:0] level = write_at - read_at;

    always @(posedge clk) begin
        if (in_valid) low_word <= in_word;
        if (put) beats[write_at[4:0]] <= {in_last, in_word, low_word};

        if (rst) begin
            {write_at, read_at, has_low_word, room, has_burst} <= 0;
        end else begin
            if (in_valid) has_low_word <= !has_low_word;
            if (put) write_at <= write_at + 1'b1;
            if (take) read_at <= read_at + 1'b1;
            room <= level < DEPTH - 4;
            has_burst <= level >= BURST_BEATS;
        end
    end

    assign {beat_last, beat} = beats[read_at[4:0]];
endmodule
