// Skua on a Red Pitaya STEMlab 125-14.
//
//   adc_a, adc_b     IN1 is I, and the real input; IN2 is Q
//   adc_stabiliser   turns on the ADC's duty-cycle stabiliser
//   led              EMIO GPIO 0 to 7
//   alarm            EMIO GPIO 8, on DIO0_P of connector E1; low until Linux makes it an output
//
// The registers are at 0x40000000 on GP0, the ring is written through HP0, and the interrupt is IRQ_F2P[0].
//
// The processor is the bare PS7 primitive, with no block design: its memory, clocks and pins are set up by the board's
// boot loader, not by a bitstream. It crosses its AXI ports to its own clocks.
module red_pitaya_top #(
    parameter FFT_LOG2 = 10
) (
    input  wire        adc_clk_p,
    input  wire        adc_clk_n,
    input  wire [13:0] adc_a,
    input  wire [13:0] adc_b,
    output wire        adc_stabiliser,
    output wire [7:0]  led,
    output wire        alarm
);
    wire clk, rst;
    red_pitaya_clock clock (.adc_clk_p(adc_clk_p), .adc_clk_n(adc_clk_n), .clk(clk), .rst(rst));

    wire [13:0] sample_i, sample_q;
    red_pitaya_adc in1 (.clk(clk), .pins(adc_a), .sample(sample_i));
    red_pitaya_adc in2 (.clk(clk), .pins(adc_b), .sample(sample_q));
    assign adc_stabiliser = 1;

    wire [63:0] gpio_out, gpio_is_output;
    wire [63:0] gpio = gpio_out & gpio_is_output;
    assign {alarm, led} = gpio[8:0];

    wire [31:0] gp_awaddr, gp_wdata, gp_araddr, gp_rdata;
    wire [11:0] gp_awid, gp_bid, gp_arid, gp_rid;
    wire [3:0]  gp_wstrb, gp_arlen;
    wire [1:0]  gp_bresp, gp_rresp;
    wire gp_awvalid, gp_awready, gp_wlast, gp_wvalid, gp_wready, gp_bvalid, gp_bready;
    wire gp_arvalid, gp_arready, gp_rlast, gp_rvalid, gp_rready;

    wire [63:0] hp_awaddr, hp_wdata;
    wire [7:0]  hp_wstrb;
    wire [5:0]  hp_awid, hp_wid;
    wire [3:0]  hp_awlen, hp_awcache;
    wire [2:0]  hp_awsize, hp_awprot;
    wire [1:0]  hp_awburst, hp_awlock, hp_bresp;
    wire hp_awvalid, hp_awready, hp_wlast, hp_wvalid, hp_wready, hp_bvalid, hp_bready;

    wire irq;
    wire unused_address_bits = &{gp_awaddr[31:12], gp_araddr[31:12], hp_awaddr[63:32], hp_awsize[2]};

    // Inputs that are left out are tied low by synthesis, which leaves every other port idle.
    (* DONT_TOUCH = "TRUE" *) PS7 processor (
        .MAXIGP0ACLK(clk),
        .MAXIGP0AWID(gp_awid), .MAXIGP0AWADDR(gp_awaddr), .MAXIGP0AWVALID(gp_awvalid), .MAXIGP0AWREADY(gp_awready),
        .MAXIGP0WDATA(gp_wdata), .MAXIGP0WSTRB(gp_wstrb), .MAXIGP0WLAST(gp_wlast),
        .MAXIGP0WVALID(gp_wvalid), .MAXIGP0WREADY(gp_wready),
        .MAXIGP0BID(gp_bid), .MAXIGP0BRESP(gp_bresp), .MAXIGP0BVALID(gp_bvalid), .MAXIGP0BREADY(gp_bready),
        .MAXIGP0ARID(gp_arid), .MAXIGP0ARADDR(gp_araddr), .MAXIGP0ARLEN(gp_arlen),
        .MAXIGP0ARVALID(gp_arvalid), .MAXIGP0ARREADY(gp_arready),
        .MAXIGP0RID(gp_rid), .MAXIGP0RDATA(gp_rdata), .MAXIGP0RRESP(gp_rresp), .MAXIGP0RLAST(gp_rlast),
        .MAXIGP0RVALID(gp_rvalid), .MAXIGP0RREADY(gp_rready),

        .SAXIHP0ACLK(clk),
        .SAXIHP0AWID(hp_awid), .SAXIHP0AWADDR(hp_awaddr[31:0]), .SAXIHP0AWLEN(hp_awlen),
        .SAXIHP0AWSIZE(hp_awsize[1:0]), .SAXIHP0AWBURST(hp_awburst), .SAXIHP0AWLOCK(hp_awlock),
        .SAXIHP0AWCACHE(hp_awcache), .SAXIHP0AWPROT(hp_awprot), .SAXIHP0AWQOS(4'd0),
        .SAXIHP0AWVALID(hp_awvalid), .SAXIHP0AWREADY(hp_awready),
        .SAXIHP0WID(hp_wid), .SAXIHP0WDATA(hp_wdata), .SAXIHP0WSTRB(hp_wstrb), .SAXIHP0WLAST(hp_wlast),
        .SAXIHP0WVALID(hp_wvalid), .SAXIHP0WREADY(hp_wready),
        .SAXIHP0BRESP(hp_bresp), .SAXIHP0BVALID(hp_bvalid), .SAXIHP0BREADY(hp_bready),
        .SAXIHP0ARVALID(1'b0), .SAXIHP0RREADY(1'b0),

        .IRQF2P({19'd0, irq}),
        .EMIOGPIOO(gpio_out), .EMIOGPIOTN(gpio_is_output), .EMIOGPIOI(gpio));

    wire [11:0] awaddr, araddr;
    wire awvalid, awready, wvalid, wready, bvalid, bready, arvalid, arready, rvalid, rready;
    axi3_to_lite bridge (
        .clk(clk), .rst(rst),
        .s_axi_awid(gp_awid), .s_axi_awaddr(gp_awaddr[11:0]), .s_axi_awvalid(gp_awvalid), .s_axi_awready(gp_awready),
        .s_axi_wlast(gp_wlast), .s_axi_wvalid(gp_wvalid), .s_axi_wready(gp_wready),
        .s_axi_bid(gp_bid), .s_axi_bvalid(gp_bvalid), .s_axi_bready(gp_bready),
        .s_axi_arid(gp_arid), .s_axi_araddr(gp_araddr[11:0]), .s_axi_arlen(gp_arlen),
        .s_axi_arvalid(gp_arvalid), .s_axi_arready(gp_arready),
        .s_axi_rid(gp_rid), .s_axi_rlast(gp_rlast), .s_axi_rvalid(gp_rvalid), .s_axi_rready(gp_rready),
        .m_axi_awaddr(awaddr), .m_axi_awvalid(awvalid), .m_axi_awready(awready),
        .m_axi_wvalid(wvalid), .m_axi_wready(wready), .m_axi_bvalid(bvalid), .m_axi_bready(bready),
        .m_axi_araddr(araddr), .m_axi_arvalid(arvalid), .m_axi_arready(arready),
        .m_axi_rvalid(rvalid), .m_axi_rready(rready));

    skua_core #(.FFT_LOG2(FFT_LOG2)) core (
        .clk(clk), .rst(rst), .sample_valid(1'b1), .sample_i(sample_i), .sample_q(sample_q),

        .s_axi_awaddr(awaddr), .s_axi_awvalid(awvalid), .s_axi_awready(awready),
        .s_axi_wdata(gp_wdata), .s_axi_wstrb(gp_wstrb), .s_axi_wvalid(wvalid), .s_axi_wready(wready),
        .s_axi_bresp(gp_bresp), .s_axi_bvalid(bvalid), .s_axi_bready(bready),
        .s_axi_araddr(araddr), .s_axi_arvalid(arvalid), .s_axi_arready(arready),
        .s_axi_rdata(gp_rdata), .s_axi_rresp(gp_rresp), .s_axi_rvalid(rvalid), .s_axi_rready(rready),

        .m_axi_awid(hp_awid), .m_axi_awaddr(hp_awaddr), .m_axi_awlen(hp_awlen), .m_axi_awsize(hp_awsize),
        .m_axi_awburst(hp_awburst), .m_axi_awlock(hp_awlock), .m_axi_awcache(hp_awcache), .m_axi_awprot(hp_awprot),
        .m_axi_awvalid(hp_awvalid), .m_axi_awready(hp_awready),
        .m_axi_wid(hp_wid), .m_axi_wdata(hp_wdata), .m_axi_wstrb(hp_wstrb), .m_axi_wlast(hp_wlast),
        .m_axi_wvalid(hp_wvalid), .m_axi_wready(hp_wready),
        .m_axi_bresp(hp_bresp), .m_axi_bvalid(hp_bvalid), .m_axi_bready(hp_bready),

        .irq(irq));
endmodule
