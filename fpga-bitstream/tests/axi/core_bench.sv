// skua_core with a clock, samples from a file, and its AXI3 port widened to the AXI4 that cocotbext-axi speaks.
module core_bench;
    reg clk = 0, rst = 1;
    always #4 clk = !clk;

    // Samples go in, with a pause now and then, until `fed` reaches `wanted`.
    reg [27:0] samples[0:65535];
    initial $readmemh("samples.hex", samples);
    integer fed = 0, wanted = 0, seed = 1;
    reg pause = 0;
    wire sample_valid = fed < wanted && !pause;
    wire [13:0] sample_i, sample_q;
    assign {sample_q, sample_i} = samples[fed];
    always @(posedge clk) begin
        pause <= $random(seed) % 16 == 0;
        fed <= rst ? 0 : fed + sample_valid;
    end

    reg  [11:0] s_axi_awaddr, s_axi_araddr;
    reg  [31:0] s_axi_wdata;
    reg  [3:0]  s_axi_wstrb;
    reg         s_axi_awvalid, s_axi_wvalid, s_axi_bready, s_axi_arvalid, s_axi_rready;
    wire [31:0] s_axi_rdata;
    wire [1:0]  s_axi_bresp, s_axi_rresp;
    wire        s_axi_awready, s_axi_wready, s_axi_bvalid, s_axi_arready, s_axi_rvalid;

    wire [63:0] m_axi_awaddr, m_axi_wdata;
    wire [7:0]  m_axi_awlen, m_axi_wstrb;
    wire [5:0]  m_axi_awid, m_axi_wid;
    wire [3:0]  m_axi_awcache;
    wire [2:0]  m_axi_awsize, m_axi_awprot;
    wire [1:0]  m_axi_awburst, axi3_lock;
    wire        m_axi_awvalid, m_axi_wlast, m_axi_wvalid, m_axi_bready, irq;
    reg  [5:0]  m_axi_bid = 0;
    reg  [1:0]  m_axi_bresp;
    reg         m_axi_awready, m_axi_wready, m_axi_bvalid;
    assign m_axi_awlen[7:4] = 0;

    skua_core #(.FFT_LOG2(8), .DMA_CLOCKS_PER_BEAT(6)) core (
        .m_axi_awlen(m_axi_awlen[3:0]), .m_axi_awlock(axi3_lock), .*);

    // What AXI asks of any source: an offer stands, unchanged, until it is taken.
    wire [64:0] aw = {m_axi_awvalid, m_axi_awaddr};
    wire [65:0] w = {m_axi_wvalid, m_axi_wlast, m_axi_wdata};
    wire [32:0] r = {s_axi_rvalid, s_axi_rdata};
    reg  [65:0] old_aw, old_w, old_r;
    reg aw_waits = 0, w_waits = 0, r_waits = 0, b_waits = 0;
    integer breaches = 0, responses = 0;
    always @(posedge clk) begin
        old_aw <= aw;
        old_w <= w;
        old_r <= r;
        aw_waits <= !rst && m_axi_awvalid && !m_axi_awready;
        w_waits <= !rst && m_axi_wvalid && !m_axi_wready;
        r_waits <= !rst && s_axi_rvalid && !s_axi_rready;
        b_waits <= !rst && s_axi_bvalid && !s_axi_bready;
        if ((aw_waits && aw !== old_aw) || (w_waits && w !== old_w) || (r_waits && r !== old_r)
            || (b_waits && !s_axi_bvalid) || (m_axi_wvalid && m_axi_wid !== m_axi_awid) || axi3_lock !== 0)
            breaches <= breaches + 1;
        responses <= rst ? 0 : responses + (m_axi_bvalid && m_axi_bready);
    end
endmodule
