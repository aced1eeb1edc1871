// Answers every access on a GP port that has nothing behind it: reads give 0, and writes are ignored. The stock design
// has its XADC on GP1, and a driver or script that still looks for it would otherwise hang the processor.
module red_pitaya_empty_port (
    input  wire        clk,
    input  wire        rst,

    input  wire [11:0] s_axi_awid,
    input  wire        s_axi_awvalid,
    output wire        s_axi_awready,
    input  wire        s_axi_wlast,
    input  wire        s_axi_wvalid,
    output wire        s_axi_wready,
    output wire [11:0] s_axi_bid,
    output wire        s_axi_bvalid,
    input  wire        s_axi_bready,
    input  wire [11:0] s_axi_arid,
    input  wire [3:0]  s_axi_arlen,
    input  wire        s_axi_arvalid,
    output wire        s_axi_arready,
    output wire [11:0] s_axi_rid,
    output wire        s_axi_rlast,
    output wire        s_axi_rvalid,
    input  wire        s_axi_rready
);
    wire wvalid, arvalid, rready, unused_awvalid, unused_bready;
    wire [11:0] unused_awaddr, unused_araddr;
    reg bvalid = 0, rvalid = 0;

    always @(posedge clk) begin
        bvalid <= !rst && wvalid;
        rvalid <= !rst && (arvalid || (rvalid && !rready));
    end

    axi3_to_lite bridge (
        .clk(clk), .rst(rst),
        .s_axi_awid(s_axi_awid), .s_axi_awaddr(12'd0), .s_axi_awvalid(s_axi_awvalid), .s_axi_awready(s_axi_awready),
        .s_axi_wlast(s_axi_wlast), .s_axi_wvalid(s_axi_wvalid), .s_axi_wready(s_axi_wready),
        .s_axi_bid(s_axi_bid), .s_axi_bvalid(s_axi_bvalid), .s_axi_bready(s_axi_bready),
        .s_axi_arid(s_axi_arid), .s_axi_araddr(12'd0), .s_axi_arlen(s_axi_arlen),
        .s_axi_arvalid(s_axi_arvalid), .s_axi_arready(s_axi_arready),
        .s_axi_rid(s_axi_rid), .s_axi_rlast(s_axi_rlast), .s_axi_rvalid(s_axi_rvalid), .s_axi_rready(s_axi_rready),
        .m_axi_awaddr(unused_awaddr), .m_axi_awvalid(unused_awvalid), .m_axi_awready(1'b1),
        .m_axi_wvalid(wvalid), .m_axi_wready(1'b1), .m_axi_bvalid(bvalid), .m_axi_bready(unused_bready),
        .m_axi_araddr(unused_araddr), .m_axi_arvalid(arvalid), .m_axi_arready(1'b1),
        .m_axi_rvalid(rvalid), .m_axi_rready(rready));
endmodule
