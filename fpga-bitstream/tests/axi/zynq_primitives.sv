// Stand-ins for the Zynq's primitives, with only the ports that red_pitaya_top uses.

module IBUFDS (input I, input IB, output O);
    assign O = I && !IB;
endmodule

module BUFG (input I, output O);
    assign O = I;
endmodule

module PLLE2_BASE #(parameter CLKIN1_PERIOD = 0.0, CLKFBOUT_MULT = 0, CLKOUT0_DIVIDE = 0) (
    input CLKIN1, CLKFBIN, RST, PWRDWN, output CLKOUT0, CLKFBOUT, output reg LOCKED = 0);
    assign {CLKOUT0, CLKFBOUT} = {2{CLKIN1}};
    reg [5:0] clocks = 0;
    always @(posedge CLKIN1) if (!LOCKED) {LOCKED, clocks} <= clocks + 7'd1;
endmodule

// cocotbext-axi drives the signals inside it, which have the names and widths of AXI4.
module PS7 (
    input MAXIGP0ACLK, MAXIGP0AWREADY, MAXIGP0WREADY, MAXIGP0BVALID, MAXIGP0ARREADY, MAXIGP0RLAST, MAXIGP0RVALID,
    input [1:0] MAXIGP0BRESP, MAXIGP0RRESP,
    input [11:0] MAXIGP0BID, MAXIGP0RID,
    input [31:0] MAXIGP0RDATA,
    output MAXIGP0AWVALID, MAXIGP0WLAST, MAXIGP0WVALID, MAXIGP0BREADY, MAXIGP0ARVALID, MAXIGP0RREADY,
    output [3:0] MAXIGP0WSTRB, MAXIGP0ARLEN,
    output [11:0] MAXIGP0AWID, MAXIGP0ARID,
    output [31:0] MAXIGP0AWADDR, MAXIGP0WDATA, MAXIGP0ARADDR,

    input SAXIHP0ACLK, SAXIHP0AWVALID, SAXIHP0WLAST, SAXIHP0WVALID, SAXIHP0BREADY, SAXIHP0ARVALID, SAXIHP0RREADY,
    input [1:0] SAXIHP0AWSIZE, SAXIHP0AWBURST, SAXIHP0AWLOCK,
    input [2:0] SAXIHP0AWPROT,
    input [3:0] SAXIHP0AWLEN, SAXIHP0AWCACHE, SAXIHP0AWQOS,
    input [5:0] SAXIHP0AWID, SAXIHP0WID,
    input [7:0] SAXIHP0WSTRB,
    input [31:0] SAXIHP0AWADDR,
    input [63:0] SAXIHP0WDATA,
    output SAXIHP0AWREADY, SAXIHP0WREADY, SAXIHP0BVALID,
    output [1:0] SAXIHP0BRESP,

    input [19:0] IRQF2P,
    input [63:0] EMIOGPIOI,
    output reg [63:0] EMIOGPIOO = 0,
    output reg [63:0] EMIOGPIOTN = 0
);
    reg gp_awvalid = 0, gp_wlast = 0, gp_wvalid = 0, gp_bready = 0, gp_arvalid = 0, gp_rready = 0;
    reg [1:0] gp_awburst = 0, gp_arburst = 0;
    reg [2:0] gp_awsize = 0, gp_arsize = 0;
    reg [3:0] gp_wstrb = 0;
    reg [7:0] gp_awlen = 0, gp_arlen = 0;
    reg [11:0] gp_awid = 0, gp_arid = 0;
    reg [31:0] gp_awaddr = 0, gp_wdata = 0, gp_araddr = 0;
    assign {MAXIGP0AWID, MAXIGP0AWADDR, MAXIGP0AWVALID} = {gp_awid, gp_awaddr, gp_awvalid};
    assign {MAXIGP0WDATA, MAXIGP0WSTRB, MAXIGP0WLAST, MAXIGP0WVALID} = {gp_wdata, gp_wstrb, gp_wlast, gp_wvalid};
    assign {MAXIGP0ARID, MAXIGP0ARADDR, MAXIGP0ARLEN, MAXIGP0ARVALID} = {gp_arid, gp_araddr, gp_arlen[3:0], gp_arvalid};
    assign {MAXIGP0BREADY, MAXIGP0RREADY} = {gp_bready, gp_rready};
    wire gp_awready = MAXIGP0AWREADY, gp_wready = MAXIGP0WREADY, gp_arready = MAXIGP0ARREADY;
    wire gp_bvalid = MAXIGP0BVALID, gp_rlast = MAXIGP0RLAST, gp_rvalid = MAXIGP0RVALID;
    wire [1:0] gp_bresp = MAXIGP0BRESP, gp_rresp = MAXIGP0RRESP;
    wire [11:0] gp_bid = MAXIGP0BID, gp_rid = MAXIGP0RID;
    wire [31:0] gp_rdata = MAXIGP0RDATA;

    reg hp_awready = 0, hp_wready = 0, hp_bvalid = 0;
    reg [1:0] hp_bresp = 0;
    reg [5:0] hp_bid = 0;
    assign {SAXIHP0AWREADY, SAXIHP0WREADY, SAXIHP0BVALID, SAXIHP0BRESP} = {hp_awready, hp_wready, hp_bvalid, hp_bresp};
    wire hp_awvalid = SAXIHP0AWVALID, hp_wlast = SAXIHP0WLAST, hp_wvalid = SAXIHP0WVALID, hp_bready = SAXIHP0BREADY;
    wire [1:0] hp_awburst = SAXIHP0AWBURST;
    wire [2:0] hp_awsize = SAXIHP0AWSIZE;
    wire [5:0] hp_awid = SAXIHP0AWID;
    wire [7:0] hp_awlen = SAXIHP0AWLEN, hp_wstrb = SAXIHP0WSTRB;
    wire [31:0] hp_awaddr = SAXIHP0AWADDR;
    wire [63:0] hp_wdata = SAXIHP0WDATA;
endmodule
