// Carries register accesses from the processor's clock to the core's, one at a time, and answers every one.
//
//   s_axi_*      AXI4-Lite slave, on `bus_clk`; every response is OKAY
//   clock_ok     while it is low the core is not asked: writes are ignored, STATUS reads NO_CLOCK, ID and VERSION read
//                as always, and all else reads 0
//   unanswered   the core has kept an access waiting for 256 clocks, where it needs about 15; clock_ok must then fall
//   m_axi_*      AXI4-Lite master, on `clk`; it is always ready for a response
//
// The bus side holds the access steady and flips `request`. The core side makes the access, holds its answer steady and
// makes `served` equal to `request`. Both return to 0 while clock_ok is low, which resets the core side.
`include "contract.vh"

module red_pitaya_register_crossing (
    input  wire        bus_clk,
    input  wire        clock_ok,
    output wire        unanswered,

    input  wire [11:0] s_axi_awaddr,
    input  wire        s_axi_awvalid,
    input  wire [31:0] s_axi_wdata,
    input  wire [3:0]  s_axi_wstrb,
    input  wire        s_axi_wvalid,
    output reg         s_axi_write_ready = 0,  // AWREADY and WREADY
    output reg         s_axi_bvalid = 0,
    input  wire        s_axi_bready,
    input  wire [11:0] s_axi_araddr,
    input  wire        s_axi_arvalid,
    output reg         s_axi_arready = 0,
    output reg  [31:0] s_axi_rdata,
    output reg         s_axi_rvalid = 0,
    input  wire        s_axi_rready,

    input  wire        clk,
    input  wire        rst,

    output reg  [11:0] m_axi_address,  // AWADDR and ARADDR
    output reg         m_axi_awvalid,
    input  wire        m_axi_awready,
    output reg  [31:0] m_axi_wdata,
    output reg  [3:0]  m_axi_wstrb,
    output reg         m_axi_wvalid,
    input  wire        m_axi_wready,
    input  wire        m_axi_bvalid,
    output reg         m_axi_arvalid,
    input  wire        m_axi_arready,
    input  wire [31:0] m_axi_rdata,
    input  wire        m_axi_rvalid
);
    reg request = 0, served = 0, is_write;
    reg [11:0] address;
    reg [31:0] data, answer;
    reg [3:0]  strobes;
    wire request_seen, served_seen;
    red_pitaya_synchroniser to_core (.clk(clk), .in(request), .out(request_seen));
    red_pitaya_synchroniser to_bus (.clk(bus_clk), .in(served), .out(served_seen));

    reg busy = 0, forwarded = 0;
    reg [8:0] waited = 0;
    wire accept = s_axi_write_ready || s_axi_arready;
    wire idle = !accept && !busy && !s_axi_bvalid && !s_axi_rvalid;
    wire wants_write = s_axi_awvalid && s_axi_wvalid;
    wire finish = busy && (!forwarded || served_seen == request);
    assign unanswered = waited[8];

    wire [31:0] answer_without_clock = address == `SKUA_REG_ID ? `SKUA_ID_VALUE
        : address == `SKUA_REG_VERSION ? `SKUA_VERSION_VALUE
        : address == `SKUA_REG_STATUS ? 1 << `SKUA_STATUS_NO_CLOCK
        : 0;

    always @(posedge bus_clk) begin
        s_axi_write_ready <= idle && wants_write;
        s_axi_arready <= idle && s_axi_arvalid && !wants_write;
        if (accept) begin
            is_write <= s_axi_write_ready;
            address <= s_axi_write_ready ? s_axi_awaddr : s_axi_araddr;
            {data, strobes} <= {s_axi_wdata, s_axi_wstrb};
        end
        request <= clock_ok && request != accept;
        forwarded <= clock_ok && (forwarded || accept);
        busy <= accept || (busy && !finish);
        waited <= busy ? waited + 1'b1 : 9'd0;

        if (finish) s_axi_rdata <= forwarded ? answer : answer_without_clock;
        s_axi_bvalid <= (finish && is_write) || (s_axi_bvalid && !s_axi_bready);
        s_axi_rvalid <= (finish && !is_write) || (s_axi_rvalid && !s_axi_rready);
    end

    reg begun;
    wire begin_access = request_seen != begun;

    always @(posedge clk) begin
        if (begin_access) {m_axi_address, m_axi_wdata, m_axi_wstrb} <= {address, data, strobes};
        if (m_axi_rvalid) answer <= m_axi_rdata;

        if (rst) begin
            {begun, served, m_axi_awvalid, m_axi_wvalid, m_axi_arvalid} <= 0;
        end else begin
            begun <= request_seen;
            m_axi_awvalid <= (begin_access && is_write) || (m_axi_awvalid && !m_axi_awready);
            m_axi_wvalid <= (begin_access && is_write) || (m_axi_wvalid && !m_axi_wready);
            m_axi_arvalid <= (begin_access && !is_write) || (m_axi_arvalid && !m_axi_arready);
            if (m_axi_bvalid || m_axi_rvalid) served <= begun;
        end
    end
endmodule
