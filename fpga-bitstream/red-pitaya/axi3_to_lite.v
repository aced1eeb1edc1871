// Joins a Zynq GP port to an AXI4-Lite slave: it echoes IDs, and takes bursts apart into accesses to successive words.
//
//   s_axi_*   AXI3 slave, 32 bits, with the low 12 bits of the address. So the registers repeat through the whole of
//             the port's GiB, and no access there can hang the processor. In reset, a master is kept waiting.
//   m_axi_*   the handshakes and addresses of the AXI4-Lite side; data and strobes go straight across, and every
//             response is OKAY
module axi3_to_lite (
    input  wire        clk,
    input  wire        rst,

    input  wire [11:0] s_axi_awid,
    input  wire [11:0] s_axi_awaddr,
    input  wire        s_axi_awvalid,
    output reg         s_axi_awready,
    input  wire        s_axi_wlast,
    input  wire        s_axi_wvalid,
    output wire        s_axi_wready,
    output reg  [11:0] s_axi_bid,
    output reg         s_axi_bvalid,
    input  wire        s_axi_bready,
    input  wire [11:0] s_axi_arid,
    input  wire [11:0] s_axi_araddr,
    input  wire [3:0]  s_axi_arlen,
    input  wire        s_axi_arvalid,
    output reg         s_axi_arready,
    output reg  [11:0] s_axi_rid,
    output wire        s_axi_rlast,
    output wire        s_axi_rvalid,
    input  wire        s_axi_rready,

    output reg  [11:0] m_axi_awaddr,
    output reg         m_axi_awvalid = 0,
    input  wire        m_axi_awready,
    output wire        m_axi_wvalid,
    input  wire        m_axi_wready,
    input  wire        m_axi_bvalid,
    output wire        m_axi_bready,
    output reg  [11:0] m_axi_araddr,
    output reg         m_axi_arvalid = 0,
    input  wire        m_axi_arready,
    input  wire        m_axi_rvalid,
    output wire        m_axi_rready
);
    localparam [11:0] WORD_BYTES = 4;

    reg starting;
    always @(posedge clk) starting <= rst;

    reg wants_data, was_last;
    wire write_begins = s_axi_awvalid && s_axi_awready;
    wire next_write = write_begins || (m_axi_bvalid && !was_last);
    wire data_taken = m_axi_wvalid && m_axi_wready;

    assign m_axi_wvalid = s_axi_wvalid && wants_data;
    assign s_axi_wready = m_axi_wready && wants_data;
    assign m_axi_bready = 1;

    always @(posedge clk) begin
        if (s_axi_awready) {s_axi_bid, m_axi_awaddr} <= {s_axi_awid, s_axi_awaddr};
        else if (m_axi_bvalid) m_axi_awaddr <= m_axi_awaddr + WORD_BYTES;
        if (data_taken) was_last <= s_axi_wlast;

        if (rst) begin
            {s_axi_awready, s_axi_bvalid, m_axi_awvalid, wants_data} <= 0;
        end else begin
            s_axi_awready <= starting || (s_axi_bvalid && s_axi_bready) || (s_axi_awready && !s_axi_awvalid);
            s_axi_bvalid <= (m_axi_bvalid && was_last) || (s_axi_bvalid && !s_axi_bready);
            m_axi_awvalid <= next_write || (m_axi_awvalid && !m_axi_awready);
            wants_data <= next_write || (wants_data && !data_taken);
        end
    end

    reg [3:0] beats_left;
    wire read_begins = s_axi_arvalid && s_axi_arready;
    wire beat_read = m_axi_rvalid && s_axi_rready;

    assign s_axi_rvalid = m_axi_rvalid;
    assign s_axi_rlast = beats_left == 0;
    assign m_axi_rready = s_axi_rready;

    always @(posedge clk) begin
        if (s_axi_arready) {s_axi_rid, m_axi_araddr, beats_left} <= {s_axi_arid, s_axi_araddr, s_axi_arlen};
        else if (beat_read) {m_axi_araddr, beats_left} <= {m_axi_araddr + WORD_BYTES, beats_left - 4'd1};

        if (rst) begin
            {s_axi_arready, m_axi_arvalid} <= 0;
        end else begin
            s_axi_arready <= starting || (beat_read && s_axi_rlast) || (s_axi_arready && !s_axi_arvalid);
            m_axi_arvalid <= read_begins || (beat_read && !s_axi_rlast) || (m_axi_arvalid && !m_axi_arready);
        end
    end
endmodule
