// Gives the band power B, the sum of the channels' powers, for every group of channels in a spectrum, at one group a
// clock. Exact. Latency N + 8.
//
//   in_valid     rises with the first power of the first spectrum, and stays high until `clear`
//   power        48 bits, in the FFT's bit-reversed order. A whole spectrum adds up to less than 2^48: by Parseval's
//                theorem it holds no more than the 2^47 of a tone at full scale.
//   is_complex   the spectrum that has just ended is of I/Q input; it is read with the first power of the next
//   band         N values a spectrum: B of each group in the contract's order, with zeros between them
//   is_group     this value of `band` belongs to a group, and is not one of those zeros
//
//     powers -> pairs, put in order of frequency -> running total -> read back level by level -> differences
//
// Two adjacent bins come N/2 clocks apart, so the pairs are made during the second half of a spectrum. They are read in
// order during the first half of the next, and their running total is kept. A block is 2, 4, 8... channels, and a group
// is two adjacent blocks, so its B is the running total at the end of its second block, less the total two blocks
// earlier. Each size of block is a level. The levels have N/2 + N/4 + ... + 2 blocks in all, which is 2 fewer than a
// spectrum has clocks. Real input has only the groups that end below bin N/2.
module skua_band_powers #(
    parameter FFT_LOG2 = 10
) (
    input  wire        clk,
    input  wire        ce,
    input  wire        clear,
    input  wire        in_valid,
    input  wire [47:0] power,
    input  wire        is_complex,
    output reg  [47:0] band,
    output reg         is_group
);
    localparam PAIR_BITS = FFT_LOG2 - 1;
    localparam PAIRS = 1 << PAIR_BITS;

    // `position` is the place in the spectrum of the later of the two powers in `pair`. It also selects the stored pair
    // that is read. `summed` trails it by the 3 clocks that it takes to bring that pair into `total`.
    reg [FFT_LOG2-1:0] position, summed;
    always @(posedge clk)
        if (clear) begin
            position <= {FFT_LOG2{1'b1}};
            summed <= {{(FFT_LOG2 - 2) {1'b1}}, 2'b0};
        end else if (ce && in_valid) begin
            position <= position + 1'b1;
            summed <= summed + 1'b1;
        end

    wire [PAIR_BITS-1:0] arriving_pair;
    genvar b;
    generate
        for (b = 0; b < PAIR_BITS; b = b + 1) begin : reverse
            assign arriving_pair[b] = position[PAIR_BITS-1-b];
        end
    endgenerate

    wire [47:0] neighbour;
    skua_delay #(.WIDTH(48), .DEPTH(PAIRS)) half_a_spectrum (.clk(clk), .ce(ce), .in(power), .out(neighbour));

    // The channels of I/Q start at bin N/2.
    reg pairs_are_complex;
    wire [PAIR_BITS-1:0] wanted_pair = {position[PAIR_BITS-1] ^ pairs_are_complex, position[PAIR_BITS-2:0]};

    (* no_rw_check *) reg [47:0] pairs[0:PAIRS-1];
    reg [47:0] pair, pair_read, pair_in_order, total;
    reg starting;
    always @(posedge clk)
        if (ce) begin
            if (&position) pairs_are_complex <= is_complex;
            pair <= power + neighbour;
            if (position[PAIR_BITS]) pairs[arriving_pair] <= pair;
            pair_read <= pairs[wanted_pair];
            pair_in_order <= pair_read;
            starting <= position == 0;
            total <= starting ? 48'd0 : total + pair_in_order;
        end

    // A block of 2^l pairs ends at a pair whose l low bits are set; `low_bits` has those bits.
    reg [PAIR_BITS-1:0] block_end, low_bits;
    reg first_block, blocks_are_complex;
    always @(posedge clk)
        if (ce) begin
            first_block <= summed == 0 || &block_end;
            if (summed == 0) begin
                {block_end, low_bits} <= 0;
                blocks_are_complex <= pairs_are_complex;
            end else if (&block_end) begin
                block_end <= {low_bits[PAIR_BITS-2:0], 1'b1};
                low_bits <= {low_bits[PAIR_BITS-2:0], 1'b1};
            end else begin
                block_end <= (block_end + 1'b1) | low_bits;
            end
        end

    // Reading `totals` takes two clocks, so the flags pass through two registers to keep in step: `asked_*`, then
    // `answered_*`.
    (* no_rw_check *) reg [47:0] totals[0:PAIRS-1];
    reg [47:0] total_read, at_end, one_before, two_before;
    reg asked_first, answered_first, asked_group, answered_group;
    always @(posedge clk)
        if (ce) begin
            if (!summed[PAIR_BITS]) totals[summed[PAIR_BITS-1:0]] <= total;
            total_read <= totals[block_end];
            at_end <= total_read;
            one_before <= at_end;
            two_before <= answered_first ? 48'd0 : one_before;
            band <= answered_group ? at_end - two_before : 48'd0;

            {asked_first, answered_first} <= {first_block, asked_first};
            asked_group <= !first_block && (blocks_are_complex || !block_end[PAIR_BITS-1]);
            {answered_group, is_group} <= {asked_group, answered_group};
        end
endmodule
