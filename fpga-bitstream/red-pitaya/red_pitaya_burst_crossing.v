// Carries the ring's bursts of 16 beats from the core's clock to the processor's. A burst goes on only when all of it is
// here, so a clock that stops cannot leave the memory port with half of one.
//
//   s_axi_*    AXI3 slave, on `clk`: only the signals that change. A response is given only after memory's own.
//   clock_ok   while it is low, the bursts under way are finished and the others are dropped
//   drained    that is done, and the counts on `bus_clk` are 0; the core's reset zeroes those on `clk`
//   m_axi_*    AXI3 master, on `bus_clk`; it is always ready for a response
//
// A burst keeps one of four slots until it is answered. At the 333 MB/s that the core counts on, a burst comes every 48
// clocks, so memory may take 140 clocks to answer. Bursts are counted modulo 8, and the counts cross in Gray code.
module red_pitaya_burst_crossing (
    input  wire        clk,
    input  wire        rst,

    input  wire [31:0] s_axi_awaddr,
    input  wire        s_axi_awvalid,
    output wire        s_axi_awready,
    input  wire [63:0] s_axi_wdata,
    input  wire        s_axi_wvalid,
    output wire        s_axi_wready,
    output reg  [1:0]  s_axi_bresp,
    output reg         s_axi_bvalid,

    input  wire        bus_clk,
    input  wire        clock_ok,
    output reg         drained = 0,

    output reg  [31:0] m_axi_awaddr,
    output reg         m_axi_awvalid = 0,
    input  wire        m_axi_awready,
    output wire [63:0] m_axi_wdata,
    output wire        m_axi_wlast,
    output reg         m_axi_wvalid = 0,
    input  wire        m_axi_wready,
    input  wire [1:0]  m_axi_bresp,
    input  wire        m_axi_bvalid
);
    function [2:0] gray(input [2:0] count);
        gray = count ^ (count >> 1);
    endfunction

    reg [31:0] addresses[0:3];
    reg [63:0] beats[0:63];
    reg [1:0]  responses[0:3];

    reg  [2:0] filled_gray = 0, answered_gray = 0;
    wire [2:0] filled_seen, answered_seen;
    red_pitaya_synchroniser #(.WIDTH(3)) to_bus (.clk(bus_clk), .in(filled_gray), .out(filled_seen));
    red_pitaya_synchroniser #(.WIDTH(3)) to_core (.clk(clk), .in(answered_gray), .out(answered_seen));

    reg [2:0] filled, freed;
    reg [4:0] beats_in;
    reg has_address;
    wire has_room = filled != (freed ^ 3'b100);
    wire has_answer = answered_seen != gray(freed);
    assign s_axi_awready = has_room && !has_address;
    assign s_axi_wready = has_room && !beats_in[4];

    always @(posedge clk) begin
        if (s_axi_awvalid && s_axi_awready) begin
            addresses[filled[1:0]] <= s_axi_awaddr;
            has_address <= 1;
        end
        if (s_axi_wvalid && s_axi_wready) begin
            beats[{filled[1:0], beats_in[3:0]}] <= s_axi_wdata;
            beats_in <= beats_in + 1'b1;
        end
        if (has_address && beats_in[4]) begin
            {has_address, beats_in} <= 0;
            filled <= filled + 1'b1;
        end
        filled_gray <= gray(filled);

        s_axi_bvalid <= has_answer;
        s_axi_bresp <= responses[freed[1:0]];
        if (has_answer) freed <= freed + 1'b1;

        if (rst) {filled, filled_gray, freed, beats_in, has_address, s_axi_bvalid} <= 0;
    end

    reg [2:0] launched = 0, answered = 0;
    reg [5:0] beat_out = 0;
    wire sending = m_axi_awvalid || m_axi_wvalid;
    wire launch = clock_ok && !sending && filled_seen != gray(launched);
    wire forget = !clock_ok && !sending && launched == answered;
    assign m_axi_wdata = beats[beat_out];
    assign m_axi_wlast = &beat_out[3:0];

    always @(posedge bus_clk) begin
        if (launch) begin
            m_axi_awaddr <= addresses[launched[1:0]];
            launched <= launched + 1'b1;
        end
        m_axi_awvalid <= launch || (m_axi_awvalid && !m_axi_awready);
        m_axi_wvalid <= launch || (m_axi_wvalid && !(m_axi_wready && m_axi_wlast));
        if (m_axi_wvalid && m_axi_wready) beat_out <= beat_out + 1'b1;

        if (m_axi_bvalid) begin
            responses[answered[1:0]] <= m_axi_bresp;
            answered <= answered + 1'b1;
        end
        answered_gray <= gray(answered);

        drained <= forget;
        if (forget) {launched, answered, answered_gray, beat_out} <= 0;
    end
endmodule
