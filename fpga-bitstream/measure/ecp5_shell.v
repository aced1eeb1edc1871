// Gives skua_core three pins, so that it can be placed and routed alone. It exists only to be timed.
//
// Every input of the core comes from a register and every output goes to one, so its ports are timed too, and
// nothing can be optimised away. sample_valid is tied high, as on a board.
module ecp5_shell #(
    parameter FFT_LOG2 = 10
) (
    input  wire clk,
    input  wire serial_in,
    output wire serial_out
);
    localparam IN_BITS = 99;
    localparam OUT_BITS = 174;

    reg  [IN_BITS-1:0]  in;
    wire [OUT_BITS-1:0] out;
    reg  [OUT_BITS-1:0] captured, folded;
    always @(posedge clk) begin
        in <= {in[IN_BITS-2:0], serial_in};
        captured <= out;
        folded <= (folded << 1) ^ captured;
    end
    assign serial_out = folded[OUT_BITS-1];

    wire [37:0] unused_constants;
    skua_core #(.FFT_LOG2(FFT_LOG2)) core (
        .clk(clk), .rst(in[0]), .sample_valid(1'b1), .sample_i(in[14:1]), .sample_q(in[28:15]),
        .s_axi_awaddr(in[40:29]), .s_axi_awvalid(in[41]), .s_axi_wdata(in[73:42]), .s_axi_wstrb(in[77:74]),
        .s_axi_wvalid(in[78]), .s_axi_bready(in[79]),
        .s_axi_araddr(in[91:80]), .s_axi_arvalid(in[92]), .s_axi_rready(in[93]),
        .m_axi_awready(in[94]), .m_axi_wready(in[95]), .m_axi_bresp(in[97:96]), .m_axi_bvalid(in[98]),

        .s_axi_awready(out[0]), .s_axi_wready(out[1]), .s_axi_bresp(out[3:2]), .s_axi_bvalid(out[4]),
        .s_axi_arready(out[5]), .s_axi_rdata(out[37:6]), .s_axi_rresp(out[39:38]), .s_axi_rvalid(out[40]),
        .m_axi_awaddr(out[104:41]), .m_axi_awvalid(out[105]),
        .m_axi_wdata(out[169:106]), .m_axi_wlast(out[170]), .m_axi_wvalid(out[171]), .m_axi_bready(out[172]),
        .irq(out[173]),

        .m_axi_awid(unused_constants[5:0]), .m_axi_wid(unused_constants[11:6]), .m_axi_awlen(unused_constants[15:12]),
        .m_axi_awsize(unused_constants[18:16]), .m_axi_awburst(unused_constants[20:19]),
        .m_axi_awlock(unused_constants[22:21]), .m_axi_awcache(unused_constants[26:23]),
        .m_axi_awprot(unused_constants[29:27]), .m_axi_wstrb(unused_constants[37:30]));
endmodule
