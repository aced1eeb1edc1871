// An AXI3 master that writes one frame to consecutive addresses, in bursts of 16 beats of 8 bytes.
//
//   start, page        begins a frame at page * 4096. Bursts are aligned to their 128 bytes, so none crosses 4 KiB.
//   has_burst ... take (four ports) carry the beats from skua_burst_fifo
//   done               one clock, after the frame's last burst has been answered
//   failed             with `done`: some burst was answered with an error
//   m_axi_*            the AXI signals that change; skua_core ties the rest to constants
//
// A burst's address and data are offered together, and neither waits for the other. The next burst does not wait for
// a response. A frame has at most 514 bursts, so 10 bits count those unanswered.
module skua_axi_writer (
    input  wire        clk,
    input  wire        rst,
    input  wire        start,
    input  wire [51:0] page,
    input  wire        has_burst,
    input  wire [63:0] beat,
    input  wire        beat_last,
    output wire        take,
    output reg         done,
    output reg         failed,

    output wire [63:0] m_axi_awaddr,
    output reg         m_axi_awvalid,
    input  wire        m_axi_awready,
    output wire [63:0] m_axi_wdata,
    output reg         m_axi_wlast,
    output reg         m_axi_wvalid,
    input  wire        m_axi_wready,
    input  wire [1:0]  m_axi_bresp,
    input  wire        m_axi_bvalid
);
    localparam [1:0] OKAY = 0;

    reg [56:0] burst;  // the address / 128
    reg [3:0]  beats_taken;
    reg [9:0]  unanswered;
    reg bursting, addressed, all_sent, answered;

    // `bursting` stays high for one clock after the address and the data have both gone, which gives `burst` and
    // has_burst time to catch up before the next launch.
    wire launch = has_burst && !bursting;
    wire finish = all_sent && unanswered == 0;

    assign take = m_axi_wvalid && m_axi_wready;
    assign m_axi_wdata = beat;
    assign m_axi_awaddr = {burst, 7'b0};

    always @(posedge clk) begin
        addressed <= m_axi_awvalid && m_axi_awready;
        if (start) burst <= {page, 5'b0};
        else if (addressed) burst <= burst + 1'b1;

        if (start) failed <= 0;
        else if (m_axi_bvalid && m_axi_bresp != OKAY) failed <= 1;

        if (rst) begin
            {m_axi_awvalid, m_axi_wvalid, m_axi_wlast, beats_taken, unanswered} <= 0;
            {bursting, all_sent, answered, done} <= 0;
        end else begin
            bursting <= launch || m_axi_awvalid || m_axi_wvalid;
            m_axi_awvalid <= launch || (m_axi_awvalid && !m_axi_awready);
            m_axi_wvalid <= launch || (m_axi_wvalid && !(m_axi_wready && m_axi_wlast));
            if (take) begin
                beats_taken <= beats_taken + 1'b1;
                m_axi_wlast <= beats_taken == 14;
            end

            answered <= m_axi_bvalid;
            if (launch != answered) unanswered <= unanswered + {{9{answered}}, 1'b1};

            all_sent <= (all_sent && !finish) || (take && beat_last);
            done <= finish;
        end
    end
endmodule
