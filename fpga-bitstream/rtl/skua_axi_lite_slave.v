// An AXI4-Lite slave that answers every access with OKAY, one write and one read at a time.
//
//   s_axi_*                          the bus; a write's address and data may come in either order
//   write, write_offset, write_data  one clock for each write of a whole word; a narrower write is answered and ignored
//   read_offset, read_data           the register file answers in 1 clock
//
// A write is answered 2 clocks after `write`, so that whoever sees the response sees its effect, and the next `write`
// comes at least 5 clocks after it, which skua_commit_check relies on.
module skua_axi_lite_slave (
    input  wire        clk,
    input  wire        rst,

    input  wire [11:0] s_axi_awaddr,
    input  wire        s_axi_awvalid,
    output reg         s_axi_awready,
    input  wire [31:0] s_axi_wdata,
    input  wire [3:0]  s_axi_wstrb,
    input  wire        s_axi_wvalid,
    output reg         s_axi_wready,
    output wire [1:0]  s_axi_bresp,
    output reg         s_axi_bvalid,
    input  wire        s_axi_bready,
    input  wire [11:0] s_axi_araddr,
    input  wire        s_axi_arvalid,
    output reg         s_axi_arready,
    output reg  [31:0] s_axi_rdata,
    output wire [1:0]  s_axi_rresp,
    output reg         s_axi_rvalid,
    input  wire        s_axi_rready,

    output reg         write,
    output reg  [11:0] write_offset,
    output reg  [31:0] write_data,
    output reg  [11:0] read_offset,
    input  wire [31:0] read_data
);
    localparam [1:0] OKAY = 0;
    localparam [11:0] WORD_MASK = 12'hFFC;

    assign s_axi_bresp = OKAY;
    assign s_axi_rresp = OKAY;

    reg whole_word;
    reg [1:0] write_steps;
    wire begin_write = !s_axi_awready && !s_axi_wready && write_steps == 0 && !s_axi_bvalid;
    wire write_answered = s_axi_bvalid && s_axi_bready;

    always @(posedge clk) begin
        if (s_axi_awready) write_offset <= s_axi_awaddr & WORD_MASK;
        if (s_axi_wready) {write_data, whole_word} <= {s_axi_wdata, &s_axi_wstrb};

        if (rst) begin
            {s_axi_awready, s_axi_wready} <= 2'b11;
            {write, write_steps, s_axi_bvalid} <= 0;
        end else begin
            s_axi_awready <= write_answered || (s_axi_awready && !s_axi_awvalid);
            s_axi_wready <= write_answered || (s_axi_wready && !s_axi_wvalid);
            write <= begin_write && whole_word;
            write_steps <= {write_steps[0], begin_write};
            s_axi_bvalid <= write_steps[1] || (s_axi_bvalid && !s_axi_bready);
        end
    end

    reg [1:0] read_steps;
    always @(posedge clk) begin
        if (s_axi_arready) read_offset <= s_axi_araddr & WORD_MASK;
        if (read_steps[1]) s_axi_rdata <= read_data;

        if (rst) begin
            s_axi_arready <= 1;
            {read_steps, s_axi_rvalid} <= 0;
        end else begin
            s_axi_arready <= (s_axi_rvalid && s_axi_rready) || (s_axi_arready && !s_axi_arvalid);
            read_steps <= {read_steps[0], s_axi_arready && s_axi_arvalid};
            s_axi_rvalid <= read_steps[1] || (s_axi_rvalid && !s_axi_rready);
        end
    end
endmodule
