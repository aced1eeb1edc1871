// Sums P, P^2 and P^3 over the spectra of a cell, for every channel. Latency 30.
//
//   in_valid         rises with the first channel of the first spectrum, and stays high until `clear`
//   in_re, in_im     the FFT's output
//   opens, closes    the coming spectrum is the first, or the last, of a cell. They are read 21 clocks after its first
//                    channel is at the input, and may change freely at other times.
//   out_valid        high for the N channels of a finished cell, in the order in which they came
//   sums             {S3, S2, S1}, each a float32, of P = |in|^2 / 2^16
module skua_sums #(
    parameter FFT_LOG2 = 10
) (
    input  wire               clk,
    input  wire               ce,
    input  wire               clear,
    input  wire               in_valid,
    input  wire signed [24:0] in_re,
    input  wire signed [24:0] in_im,
    input  wire               opens,
    input  wire               closes,
    output wire               out_valid,
    output wire [3*32-1:0]    sums
);
    localparam POWER_LATENCY = 5;
    localparam MOMENTS_LATENCY = 17;
    localparam ACCUMULATOR_LATENCY = 8;

    wire [47:0]     power;
    wire [3*48-1:0] terms;
    skua_power to_power (.clk(clk), .ce(ce), .re(in_re), .im(in_im), .power(power));
    skua_moments to_terms (.clk(clk), .ce(ce), .power(power), .terms(terms));

    // The channel count runs a clock ahead of the terms, so that `restart` and `finish` change with a first channel.
    wire counting;
    skua_valid_delay #(.DEPTH(POWER_LATENCY + MOMENTS_LATENCY - 1))
        ahead_of_terms (.clk(clk), .ce(ce), .clear(clear), .in(in_valid), .out(counting));

    reg [FFT_LOG2-1:0] channel;
    reg restart, finish;
    always @(posedge clk)
        if (clear) begin
            channel <= 0;
            {restart, finish} <= 0;
        end else if (ce && counting) begin
            channel <= channel + 1'b1;
            if (channel == 0) {restart, finish} <= {opens, closes};
        end

    genvar n;
    generate
        for (n = 0; n < 3; n = n + 1) begin : orders
            skua_accumulator #(.FFT_LOG2(FFT_LOG2))
                accumulator (.clk(clk), .ce(ce), .term(terms[48*n+:48]), .restart(restart), .sum(sums[32*n+:32]));
        end
    endgenerate

    skua_valid_delay #(.DEPTH(ACCUMULATOR_LATENCY))
        beside_accumulators (.clk(clk), .ce(ce), .clear(clear), .in(finish), .out(out_valid));
endmodule
