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
// boot loader, not by a bitstream. The PS7 itself carries its AXI ports across to the processor's internal clocks.
//
// There are two clocks. The core runs on the ADC's, `clk`, which may stop at any time. Everything that the processor
// touches runs on its FCLK0, `bus_clk`, as in the stock design, so that no access can be left without an answer.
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
    wire [3:0] processor_clocks;
    wire bus_clk;
    BUFG bus_clock_buffer (.I(processor_clocks[0]), .O(bus_clk));

    reg [3:0] starting = 4'b1111;
    always @(posedge bus_clk) starting <= starting << 1;
    wire bus_rst = starting[3];

    wire clk, rst, clock_ok, unanswered, drained;
    red_pitaya_clock clock (
        .adc_clk_p(adc_clk_p), .adc_clk_n(adc_clk_n), .clk(clk), .rst(rst),
        .bus_clk(bus_clk), .clock_ok(clock_ok), .unanswered(unanswered), .drained(drained));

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
    wire gp_awvalid, gp_awready, gp_wlast, gp_wvalid, gp_wready, gp_bvalid, gp_bready;
    wire gp_arvalid, gp_arready, gp_rlast, gp_rvalid, gp_rready;

    wire [11:0] gp1_awid, gp1_bid, gp1_arid, gp1_rid;
    wire [3:0]  gp1_arlen;
    wire gp1_awvalid, gp1_awready, gp1_wlast, gp1_wvalid, gp1_wready, gp1_bvalid, gp1_bready;
    wire gp1_arvalid, gp1_arready, gp1_rlast, gp1_rvalid, gp1_rready;

    wire [31:0] hp_awaddr;
    wire [63:0] hp_wdata;
    wire [7:0]  hp_wstrb;
    wire [5:0]  hp_awid, hp_wid;
    wire [3:0]  hp_awlen, hp_awcache;
    wire [2:0]  hp_awsize, hp_awprot;
    wire [1:0]  hp_awburst, hp_awlock, hp_bresp;
    wire hp_awvalid, hp_awready, hp_wlast, hp_wvalid, hp_wready, hp_bvalid, hp_bready;

    // The interrupt is masked while the core has no clock, since one that was high when the clock stopped could never
    // be cleared.
    wire core_irq, irq_seen;
    reg irq = 0;
    red_pitaya_synchroniser irq_to_bus (.clk(bus_clk), .in(core_irq), .out(irq_seen));
    always @(posedge bus_clk) irq <= irq_seen && clock_ok;

    localparam [1:0] OKAY = 0;

    // Inputs that are left out are tied low by synthesis, which leaves every other port idle.
    (* DONT_TOUCH = "TRUE" *) PS7 processor (
        .FCLKCLK(processor_clocks),

        .MAXIGP0ACLK(bus_clk),
        .MAXIGP0AWID(gp_awid), .MAXIGP0AWADDR(gp_awaddr), .MAXIGP0AWVALID(gp_awvalid), .MAXIGP0AWREADY(gp_awready),
        .MAXIGP0WDATA(gp_wdata), .MAXIGP0WSTRB(gp_wstrb), .MAXIGP0WLAST(gp_wlast),
        .MAXIGP0WVALID(gp_wvalid), .MAXIGP0WREADY(gp_wready),
        .MAXIGP0BID(gp_bid), .MAXIGP0BRESP(OKAY), .MAXIGP0BVALID(gp_bvalid), .MAXIGP0BREADY(gp_bready),
        .MAXIGP0ARID(gp_arid), .MAXIGP0ARADDR(gp_araddr), .MAXIGP0ARLEN(gp_arlen),
        .MAXIGP0ARVALID(gp_arvalid), .MAXIGP0ARREADY(gp_arready),
        .MAXIGP0RID(gp_rid), .MAXIGP0RDATA(gp_rdata), .MAXIGP0RRESP(OKAY), .MAXIGP0RLAST(gp_rlast),
        .MAXIGP0RVALID(gp_rvalid), .MAXIGP0RREADY(gp_rready),

        .MAXIGP1ACLK(bus_clk),
        .MAXIGP1AWID(gp1_awid), .MAXIGP1AWVALID(gp1_awvalid), .MAXIGP1AWREADY(gp1_awready),
        .MAXIGP1WLAST(gp1_wlast), .MAXIGP1WVALID(gp1_wvalid), .MAXIGP1WREADY(gp1_wready),
        .MAXIGP1BID(gp1_bid), .MAXIGP1BRESP(OKAY), .MAXIGP1BVALID(gp1_bvalid), .MAXIGP1BREADY(gp1_bready),
        .MAXIGP1ARID(gp1_arid), .MAXIGP1ARLEN(gp1_arlen), .MAXIGP1ARVALID(gp1_arvalid), .MAXIGP1ARREADY(gp1_arready),
        .MAXIGP1RID(gp1_rid), .MAXIGP1RDATA(32'd0), .MAXIGP1RRESP(OKAY), .MAXIGP1RLAST(gp1_rlast),
        .MAXIGP1RVALID(gp1_rvalid), .MAXIGP1RREADY(gp1_rready),

        .SAXIHP0ACLK(bus_clk),
        .SAXIHP0AWID(hp_awid), .SAXIHP0AWADDR(hp_awaddr), .SAXIHP0AWLEN(hp_awlen),
        .SAXIHP0AWSIZE(hp_awsize[1:0]), .SAXIHP0AWBURST(hp_awburst), .SAXIHP0AWLOCK(hp_awlock),
        .SAXIHP0AWCACHE(hp_awcache), .SAXIHP0AWPROT(hp_awprot), .SAXIHP0AWQOS(4'd0),
        .SAXIHP0AWVALID(hp_awvalid), .SAXIHP0AWREADY(hp_awready),
        .SAXIHP0WID(hp_wid), .SAXIHP0WDATA(hp_wdata), .SAXIHP0WSTRB(hp_wstrb), .SAXIHP0WLAST(hp_wlast),
        .SAXIHP0WVALID(hp_wvalid), .SAXIHP0WREADY(hp_wready),
        .SAXIHP0BRESP(hp_bresp), .SAXIHP0BVALID(hp_bvalid), .SAXIHP0BREADY(hp_bready),
        .SAXIHP0ARVALID(1'b0), .SAXIHP0RREADY(1'b0),

        .IRQF2P({19'd0, irq}),
        .EMIOGPIOO(gpio_out), .EMIOGPIOTN(gpio_is_output), .EMIOGPIOI(gpio));

    red_pitaya_empty_port gp1 (
        .clk(bus_clk), .rst(bus_rst),
        .s_axi_awid(gp1_awid), .s_axi_awvalid(gp1_awvalid), .s_axi_awready(gp1_awready),
        .s_axi_wlast(gp1_wlast), .s_axi_wvalid(gp1_wvalid), .s_axi_wready(gp1_wready),
        .s_axi_bid(gp1_bid), .s_axi_bvalid(gp1_bvalid), .s_axi_bready(gp1_bready),
        .s_axi_arid(gp1_arid), .s_axi_arlen(gp1_arlen), .s_axi_arvalid(gp1_arvalid), .s_axi_arready(gp1_arready),
        .s_axi_rid(gp1_rid), .s_axi_rlast(gp1_rlast), .s_axi_rvalid(gp1_rvalid), .s_axi_rready(gp1_rready));

    wire [11:0] awaddr, araddr;
    wire awvalid, wvalid, write_ready, bvalid, bready, arvalid, arready, rvalid, rready;
    axi3_to_lite bridge (
        .clk(bus_clk), .rst(bus_rst),
        .s_axi_awid(gp_awid), .s_axi_awaddr(gp_awaddr[11:0]), .s_axi_awvalid(gp_awvalid), .s_axi_awready(gp_awready),
        .s_axi_wlast(gp_wlast), .s_axi_wvalid(gp_wvalid), .s_axi_wready(gp_wready),
        .s_axi_bid(gp_bid), .s_axi_bvalid(gp_bvalid), .s_axi_bready(gp_bready),
        .s_axi_arid(gp_arid), .s_axi_araddr(gp_araddr[11:0]), .s_axi_arlen(gp_arlen),
        .s_axi_arvalid(gp_arvalid), .s_axi_arready(gp_arready),
        .s_axi_rid(gp_rid), .s_axi_rlast(gp_rlast), .s_axi_rvalid(gp_rvalid), .s_axi_rready(gp_rready),
        .m_axi_awaddr(awaddr), .m_axi_awvalid(awvalid), .m_axi_awready(write_ready),
        .m_axi_wvalid(wvalid), .m_axi_wready(write_ready), .m_axi_bvalid(bvalid), .m_axi_bready(bready),
        .m_axi_araddr(araddr), .m_axi_arvalid(arvalid), .m_axi_arready(arready),
        .m_axi_rvalid(rvalid), .m_axi_rready(rready));

    wire [11:0] core_address;
    wire [31:0] core_wdata, core_rdata;
    wire [3:0]  core_wstrb;
    wire [1:0]  core_bresp, core_rresp;
    wire core_awvalid, core_awready, core_wvalid, core_wready, core_bvalid, core_arvalid, core_arready, core_rvalid;
    red_pitaya_register_crossing register_crossing (
        .bus_clk(bus_clk), .clock_ok(clock_ok), .unanswered(unanswered),
        .s_axi_awaddr(awaddr), .s_axi_awvalid(awvalid), .s_axi_wdata(gp_wdata), .s_axi_wstrb(gp_wstrb),
        .s_axi_wvalid(wvalid), .s_axi_write_ready(write_ready), .s_axi_bvalid(bvalid), .s_axi_bready(bready),
        .s_axi_araddr(araddr), .s_axi_arvalid(arvalid), .s_axi_arready(arready),
        .s_axi_rdata(gp_rdata), .s_axi_rvalid(rvalid), .s_axi_rready(rready),
        .clk(clk), .rst(rst),
        .m_axi_address(core_address), .m_axi_awvalid(core_awvalid), .m_axi_awready(core_awready),
        .m_axi_wdata(core_wdata), .m_axi_wstrb(core_wstrb), .m_axi_wvalid(core_wvalid), .m_axi_wready(core_wready),
        .m_axi_bvalid(core_bvalid), .m_axi_arvalid(core_arvalid), .m_axi_arready(core_arready),
        .m_axi_rdata(core_rdata), .m_axi_rvalid(core_rvalid));

    wire [63:0] ring_awaddr, ring_wdata;
    wire [1:0]  ring_bresp;
    wire ring_awvalid, ring_awready, ring_wlast, ring_wvalid, ring_wready, ring_bvalid;
    red_pitaya_burst_crossing burst_crossing (
        .clk(clk), .rst(rst),
        .s_axi_awaddr(ring_awaddr[31:0]), .s_axi_awvalid(ring_awvalid), .s_axi_awready(ring_awready),
        .s_axi_wdata(ring_wdata), .s_axi_wvalid(ring_wvalid), .s_axi_wready(ring_wready),
        .s_axi_bresp(ring_bresp), .s_axi_bvalid(ring_bvalid),
        .bus_clk(bus_clk), .clock_ok(clock_ok), .drained(drained),
        .m_axi_awaddr(hp_awaddr), .m_axi_awvalid(hp_awvalid), .m_axi_awready(hp_awready),
        .m_axi_wdata(hp_wdata), .m_axi_wlast(hp_wlast), .m_axi_wvalid(hp_wvalid), .m_axi_wready(hp_wready),
        .m_axi_bresp(hp_bresp), .m_axi_bvalid(hp_bvalid));

    // The core's ports that go straight to HP0 are constants.
    skua_core #(.FFT_LOG2(FFT_LOG2)) core (
        .clk(clk), .rst(rst), .sample_valid(1'b1), .sample_i(sample_i), .sample_q(sample_q),

        .s_axi_awaddr(core_address), .s_axi_awvalid(core_awvalid), .s_axi_awready(core_awready),
        .s_axi_wdata(core_wdata), .s_axi_wstrb(core_wstrb), .s_axi_wvalid(core_wvalid), .s_axi_wready(core_wready),
        .s_axi_bresp(core_bresp), .s_axi_bvalid(core_bvalid), .s_axi_bready(1'b1),
        .s_axi_araddr(core_address), .s_axi_arvalid(core_arvalid), .s_axi_arready(core_arready),
        .s_axi_rdata(core_rdata), .s_axi_rresp(core_rresp), .s_axi_rvalid(core_rvalid), .s_axi_rready(1'b1),

        .m_axi_awid(hp_awid), .m_axi_awaddr(ring_awaddr), .m_axi_awlen(hp_awlen), .m_axi_awsize(hp_awsize),
        .m_axi_awburst(hp_awburst), .m_axi_awlock(hp_awlock), .m_axi_awcache(hp_awcache), .m_axi_awprot(hp_awprot),
        .m_axi_awvalid(ring_awvalid), .m_axi_awready(ring_awready),
        .m_axi_wid(hp_wid), .m_axi_wdata(ring_wdata), .m_axi_wstrb(hp_wstrb), .m_axi_wlast(ring_wlast),
        .m_axi_wvalid(ring_wvalid), .m_axi_wready(ring_wready),
        .m_axi_bresp(ring_bresp), .m_axi_bvalid(ring_bvalid), .m_axi_bready(hp_bready),

        .irq(core_irq));

    wire unused_bits = &{processor_clocks[3:1], gp_awaddr[31:12], gp_araddr[31:12], core_bresp, core_rresp,
        ring_awaddr[63:32], ring_wlast, hp_awsize[2]};
endmodule
