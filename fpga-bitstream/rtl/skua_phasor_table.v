// A ROM of points on the unit circle. Latency 2.
//
//   index          LOG2 bits; L = 2^LOG2
//   cosine, sine   of 2 pi k / L, to nearest, with 1.0 = 2^16: 18 bits with the sign, the narrow side of a multiplier
//
// With TWIDDLES = 0, k is the index. With TWIDDLES = 1, the index is a position in a span of a radix-2^2 FFT, and k is
// minus the position within its quarter, times 0, 2, 1 or 3 for the four quarters.
module skua_phasor_table #(
    parameter LOG2     = 10,
    parameter TWIDDLES = 0
) (
    input  wire               clk,
    input  wire               ce,
    input  wire [LOG2-1:0]    index,
    output reg  signed [17:0] cosine,
    output reg  signed [17:0] sine
);
    localparam L = 1 << LOG2;
    localparam QUARTER = L / 4;
    localparam real STEP_RADIANS = 6.283185307179586 / L;

    function [17:0] cosine_of(input integer k);
        integer value;
        reg [13:0] unused_sign_copies;
        begin
            value = $rtoi($floor(65536.0 * $cos(STEP_RADIANS * k) + 0.5));
            {unused_sign_copies, cosine_of} = value;
        end
    endfunction

    function [35:0] entry(input integer position);
        integer quarter, k;
        begin
            quarter = position / QUARTER;
            k = TWIDDLES != 0 ? -(position % QUARTER) * (quarter % 2 * 2 + quarter / 2) : position;
            entry = {cosine_of(k), cosine_of(k - QUARTER)};
        end
    endfunction

    reg [35:0] entries[0:L-1];
    integer i;
    initial for (i = 0; i < L; i = i + 1) entries[i] = entry(i);

    reg [35:0] read;
    always @(posedge clk)
        if (ce) begin
            read <= entries[index];
            {cosine, sine} <= read;
        end
endmodule
