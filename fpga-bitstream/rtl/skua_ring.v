// Tracks the slots of the ring in memory. It gives each finished cell a slot, or drops it.
//
//   running               acquisition is on
//   rewind                returns to slot 0 and zeroes `produced`
//   ring_base ... consumed   the registers of those names
//   frame_fits            the coming frame fits in a slot
//   arrived, stored       from skua_frame_store
//   start                 one clock: send the cell to `page`, with this sequence_number and overrun mark
//   writing               from `start` until the frame is counted in `produced`
//   done, failed          from skua_axi_writer
//
// A cell is dropped if the one before is still being sent, if the ring is full, or if the ring's registers do not
// describe a ring that can take it. So nothing is ever written outside the slots, nor over a frame not yet consumed.
`include "contract.vh"

module skua_ring (
    input  wire        clk,
    input  wire        rst,
    input  wire        running,
    input  wire        rewind,
    input  wire [63:0] ring_base,
    input  wire [31:0] slot_bytes,
    input  wire [31:0] slot_count,
    input  wire [31:0] consumed,
    input  wire        frame_fits,
    input  wire        arrived,
    input  wire        stored,
    output reg         start,
    output reg  [51:0] page,
    output reg  [31:0] sequence_number,
    output reg         overrun,
    output reg         writing,
    input  wire        done,
    input  wire        failed,
    output reg  [31:0] produced,
    output reg  [31:0] dropped,
    output reg  [31:0] bus_errors
);
    localparam PAGE_LOG2 = $clog2(`SKUA_SLOT_ALIGNMENT);

    // These registers take 3 clocks to settle. That is soon enough, since a cell takes at least N clocks to arrive
    // after the one before was counted.
    reg [15:0] slot_mask;
    reg [31:0] unread;
    reg aligned, count_is_legal, has_room, may_write, at_first_slot;
    always @(posedge clk) begin
        slot_mask <= slot_count[15:0] - 1'b1;
        aligned <= ring_base[PAGE_LOG2-1:0] == 0 && slot_bytes[PAGE_LOG2-1:0] == 0;
        count_is_legal <= slot_count[31:16] == 0 && slot_count[15:1] != 0 && (slot_count[15:0] & slot_mask) == 0;
        unread <= produced - consumed;
        has_room <= unread < slot_count;
        may_write <= aligned && count_is_legal && frame_fits && has_room;
        at_first_slot <= (produced[15:0] & slot_mask) == 0;
    end

    // The last of 2^15 slots of up to 2^20 pages starts below page 2^35.
    reg [34:0] offset_pages;
    reg [1:0]  counted;
    always @(posedge clk) begin
        counted <= {counted[0], done};
        if (at_first_slot) offset_pages <= 0;
        else if (counted[1]) offset_pages <= offset_pages + {15'b0, slot_bytes[31:PAGE_LOG2]};
        page <= ring_base[63:PAGE_LOG2] + {17'b0, offset_pages};
    end

    wire accept = running && arrived && stored && may_write;
    reg drop;
    always @(posedge clk)
        if (rst) begin
            {start, drop, writing, overrun, sequence_number, produced, dropped, bus_errors} <= 0;
        end else begin
            start <= accept;
            drop <= running && arrived && !accept;
            writing <= accept || (writing && !done);
            overrun <= drop || (overrun && !start && !rewind);

            if (start || drop) sequence_number <= sequence_number + 1'b1;
            if (drop) dropped <= dropped + 1'b1;
            if (done && failed) bus_errors <= bus_errors + 1'b1;
            if (rewind) produced <= 0;
            else if (done) produced <= produced + 1'b1;
        end
endmodule
