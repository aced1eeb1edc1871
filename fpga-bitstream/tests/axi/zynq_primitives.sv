// Stand-ins for the Zynq's primitives, with only the ports that red_pitaya_top uses.

module IBUFDS (input I, input IB, output O);
    assign O = I && !IB;
endmodule

module BUFG (input I, output O);
    assign O = I;
endmodule

// It locks 64 clocks after a reset. When its input pauses it loses lock, and like the real one stays so until a reset.
// With `never_admits` it goes on claiming the lock.
module PLLE2_BASE #(parameter CLKIN1_PERIOD = 0.0, CLKFBOUT_MULT = 0, CLKOUT0_DIVIDE = 0) (
    input CLKIN1, CLKFBIN, RST, PWRDWN, output CLKOUT0, CLKFBOUT, LOCKED);
    assign {CLKOUT0, CLKFBOUT} = {2{CLKIN1 && !RST}};
    reg never_admits = 0, lost = 0;
    integer clocks = 0, clocks_before = 0;
    always @(posedge CLKIN1 or posedge RST) clocks <= RST ? 0 : clocks + 1;
    always #(3 * CLKIN1_PERIOD) begin
        lost <= clocks > 0 && (lost || clocks == clocks_before);
        clocks_before <= clocks;
    end
    assign LOCKED = never_admits || (clocks >= 64 && !lost);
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

    input MAXIGP1ACLK, MAXIGP1AWREADY, MAXIGP1WREADY, MAXIGP1BVALID, MAXIGP1ARREADY, MAXIGP1RLAST, MAXIGP1RVALID,
    input [1:0] MAXIGP1BRESP, MAXIGP1RRESP,
    input [11:0] MAXIGP1BID, MAXIGP1RID,
    input [31:0] MAXIGP1RDATA,
    output MAXIGP1AWVALID, MAXIGP1WLAST, MAXIGP1WVALID, MAXIGP1BREADY, MAXIGP1ARVALID, MAXIGP1RREADY,
    output [3:0] MAXIGP1ARLEN,
    output [11:0] MAXIGP1AWID, MAXIGP1ARID,

    output reg [3:0] FCLKCLK = 0,
    input [19:0] IRQF2P,
    input [63:0] EMIOGPIOI,
    output reg [63:0] EMIOGPIOO = 0,
    output reg [63:0] EMIOGPIOTN = 0
);
    // A little off the ADC's 125 MHz, so that the two clocks meet in every phase.
    always #4.07 FCLKCLK[0] = !FCLKCLK[0];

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

    reg empty_awvalid = 0, empty_wlast = 0, empty_wvalid = 0, empty_bready = 0, empty_arvalid = 0, empty_rready = 0;
    reg [1:0] empty_awburst = 0, empty_arburst = 0;
    reg [2:0] empty_awsize = 0, empty_arsize = 0;
    reg [3:0] empty_wstrb = 0;
    reg [7:0] empty_awlen = 0, empty_arlen = 0;
    reg [11:0] empty_awid = 0, empty_arid = 0;
    reg [31:0] empty_awaddr = 0, empty_wdata = 0, empty_araddr = 0;
    assign {MAXIGP1AWID, MAXIGP1AWVALID} = {empty_awid, empty_awvalid};
    assign {MAXIGP1WLAST, MAXIGP1WVALID} = {empty_wlast, empty_wvalid};
    assign {MAXIGP1ARID, MAXIGP1ARLEN, MAXIGP1ARVALID} = {empty_arid, empty_arlen[3:0], empty_arvalid};
    assign {MAXIGP1BREADY, MAXIGP1RREADY} = {empty_bready, empty_rready};
    wire empty_awready = MAXIGP1AWREADY, empty_wready = MAXIGP1WREADY, empty_arready = MAXIGP1ARREADY;
    wire empty_bvalid = MAXIGP1BVALID, empty_rlast = MAXIGP1RLAST, empty_rvalid = MAXIGP1RVALID;
    wire [1:0] empty_bresp = MAXIGP1BRESP, empty_rresp = MAXIGP1RRESP;
    wire [11:0] empty_bid = MAXIGP1BID, empty_rid = MAXIGP1RID;
    wire [31:0] empty_rdata = MAXIGP1RDATA;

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
