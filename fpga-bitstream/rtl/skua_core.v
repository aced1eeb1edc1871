// The whole fabric of contract.toml, on one clock, with no vendor primitive.
//
//   FFT_LOG2              8 to 12: N from 256 to 4096
//   BAND_SUMS             1 or 0. At N = 4096 they need more block RAM than an xc7z010 has, so there the default is 0.
//   DMA_CLOCKS_PER_BEAT   the clocks that the memory port may need for 64 bits; a commit that needs a faster port
//                         is refused. The default, 3, is 333 MB/s at 125 MHz: a third of a Zynq HP port's peak.
//
//   rst                   synchronous; one clock is enough
//   sample_valid          the signal path moves only on these clocks; tie it high for an ADC on `clk`. The first sample
//                         after the response to the write of RUN starts a cell. A cell's sums leave the path
//                         only as further samples push them out, which takes up to 3 N.
//   sample_i, sample_q    14 bits, two's complement; Q is ignored for real input
//   s_axi_*               AXI4-Lite slave: the registers
//   m_axi_*               AXI3 master, write only: the ring
//   irq                   level, active high
module skua_core #(
    parameter FFT_LOG2            = 10,
    parameter BAND_SUMS           = FFT_LOG2 < 12 ? 1 : 0,
    parameter DMA_CLOCKS_PER_BEAT = 3
) (
    input  wire        clk,
    input  wire        rst,

    input  wire        sample_valid,
    input  wire [13:0] sample_i,
    input  wire [13:0] sample_q,

    input  wire [11:0] s_axi_awaddr,
    input  wire        s_axi_awvalid,
    output wire        s_axi_awready,
    input  wire [31:0] s_axi_wdata,
    input  wire [3:0]  s_axi_wstrb,
    input  wire        s_axi_wvalid,
    output wire        s_axi_wready,
    output wire [1:0]  s_axi_bresp,
    output wire        s_axi_bvalid,
    input  wire        s_axi_bready,
    input  wire [11:0] s_axi_araddr,
    input  wire        s_axi_arvalid,
    output wire        s_axi_arready,
    output wire [31:0] s_axi_rdata,
    output wire [1:0]  s_axi_rresp,
    output wire        s_axi_rvalid,
    input  wire        s_axi_rready,

    output wire [5:0]  m_axi_awid,
    output wire [63:0] m_axi_awaddr,
    output wire [3:0]  m_axi_awlen,
    output wire [2:0]  m_axi_awsize,
    output wire [1:0]  m_axi_awburst,
    output wire [1:0]  m_axi_awlock,
    output wire [3:0]  m_axi_awcache,
    output wire [2:0]  m_axi_awprot,
    output wire        m_axi_awvalid,
    input  wire        m_axi_awready,
    output wire [5:0]  m_axi_wid,
    output wire [63:0] m_axi_wdata,
    output wire [7:0]  m_axi_wstrb,
    output wire        m_axi_wlast,
    output wire        m_axi_wvalid,
    input  wire        m_axi_wready,
    input  wire [1:0]  m_axi_bresp,
    input  wire        m_axi_bvalid,
    output wire        m_axi_bready,

    output wire        irq
);
    // Verilog-2005 has no assertion, but a missing module stops every tool, and its name is the message.
    generate
        if (FFT_LOG2 < 8 || FFT_LOG2 > 12) begin : out_of_range
            FFT_LOG2_must_be_from_8_to_12 stop ();
        end
    endgenerate

    assign m_axi_awid = 0;
    assign m_axi_wid = 0;
    assign m_axi_awlen = 15;         // 16 beats
    assign m_axi_awsize = 3;         // of 8 bytes
    assign m_axi_awburst = 1;        // incrementing
    assign m_axi_awlock = 0;
    assign m_axi_awcache = 4'b0010;  // not bufferable: the response must come from memory, as PRODUCED promises
    assign m_axi_awprot = 0;
    assign m_axi_wstrb = 8'hFF;
    assign m_axi_bready = 1;

    wire write;
    wire [11:0] write_offset, read_offset;
    wire [31:0] write_data, read_data, settings_read_data;
    skua_axi_lite_slave slave (
        .clk(clk), .rst(rst),
        .s_axi_awaddr(s_axi_awaddr), .s_axi_awvalid(s_axi_awvalid), .s_axi_awready(s_axi_awready),
        .s_axi_wdata(s_axi_wdata), .s_axi_wstrb(s_axi_wstrb), .s_axi_wvalid(s_axi_wvalid), .s_axi_wready(s_axi_wready),
        .s_axi_bresp(s_axi_bresp), .s_axi_bvalid(s_axi_bvalid), .s_axi_bready(s_axi_bready),
        .s_axi_araddr(s_axi_araddr), .s_axi_arvalid(s_axi_arvalid), .s_axi_arready(s_axi_arready),
        .s_axi_rdata(s_axi_rdata), .s_axi_rresp(s_axi_rresp), .s_axi_rvalid(s_axi_rvalid), .s_axi_rready(s_axi_rready),
        .write(write), .write_offset(write_offset), .write_data(write_data),
        .read_offset(read_offset), .read_data(read_data));

    wire running, rewind, pending, refused, writing, frame_done, frame_failed;
    wire [63:0] ring_base;
    wire [31:0] slot_bytes, slot_count, consumed, produced, dropped, bus_errors;
    skua_registers #(.FFT_LOG2(FFT_LOG2), .BAND_SUMS(BAND_SUMS)) registers (
        .clk(clk), .rst(rst), .write(write), .write_offset(write_offset), .write_data(write_data),
        .read_offset(read_offset), .read_data(read_data), .settings_read_data(settings_read_data),
        .running(running), .rewind(rewind), .irq(irq), .pending(pending), .refused(refused),
        .writing(writing), .frame_done(frame_done), .frame_failed(frame_failed),
        .ring_base(ring_base), .slot_bytes(slot_bytes), .slot_count(slot_count), .consumed(consumed),
        .produced(produced), .dropped(dropped), .bus_errors(bus_errors));

    wire may_change, is_complex, with_s3, with_band_sums, use_test_source;
    wire [15:0] accumulation;
    wire [23:0] gap;
    wire [2:0]  window;
    wire [31:0] tone_step, generation;
    wire [12:0] tone_amplitude;
    wire [10:0] noise_rms;
    skua_settings #(.FFT_LOG2(FFT_LOG2), .BAND_SUMS(BAND_SUMS), .DMA_CLOCKS_PER_BEAT(DMA_CLOCKS_PER_BEAT)) settings (
        .clk(clk), .rst(rst), .write(write), .write_offset(write_offset), .write_data(write_data),
        .read_offset(read_offset), .read_data(settings_read_data),
        .slot_bytes(slot_bytes), .may_change(may_change), .pending(pending), .refused(refused),
        .accumulation(accumulation), .gap(gap), .is_complex(is_complex), .with_s3(with_s3),
        .with_band_sums(with_band_sums), .use_test_source(use_test_source), .window(window),
        .tone_step(tone_step), .tone_amplitude(tone_amplitude), .noise_rms(noise_rms), .generation(generation));

    wire sums_valid, is_group, cell_is_complex, cell_with_s3, cell_with_band_sums, cell_overflowed;
    wire [3*32-1:0] sums;
    wire [31:0] band_sum;
    wire [63:0] cell_first_sample;
    wire [15:0] cell_spectra;
    wire [31:0] cell_generation;
    wire [27:0] cell_clipped_samples;
    skua_spectrometer #(.FFT_LOG2(FFT_LOG2), .BAND_SUMS(BAND_SUMS)) spectrometer (
        .clk(clk), .rst(rst), .running(running),
        .sample_valid(sample_valid), .sample_i(sample_i), .sample_q(sample_q),
        .accumulation(accumulation), .gap(gap), .is_complex(is_complex), .with_s3(with_s3),
        .with_band_sums(with_band_sums), .use_test_source(use_test_source), .window(window),
        .tone_step(tone_step), .tone_amplitude(tone_amplitude), .noise_rms(noise_rms), .generation(generation),
        .may_change(may_change), .sums_valid(sums_valid), .sums(sums), .band_sum(band_sum), .is_group(is_group),
        .cell_first_sample(cell_first_sample), .cell_spectra(cell_spectra), .cell_generation(cell_generation),
        .cell_is_complex(cell_is_complex), .cell_with_s3(cell_with_s3), .cell_with_band_sums(cell_with_band_sums),
        .cell_clipped_samples(cell_clipped_samples), .cell_overflowed(cell_overflowed));

    skua_dma #(.FFT_LOG2(FFT_LOG2), .BAND_SUMS(BAND_SUMS)) dma (
        .clk(clk), .rst(rst), .running(running), .rewind(rewind),
        .sample_valid(sample_valid), .sums_valid(sums_valid), .sums(sums), .band_sum(band_sum), .is_group(is_group),
        .cell_first_sample(cell_first_sample), .cell_spectra(cell_spectra), .cell_generation(cell_generation),
        .cell_is_complex(cell_is_complex), .cell_with_s3(cell_with_s3), .cell_with_band_sums(cell_with_band_sums),
        .cell_clipped_samples(cell_clipped_samples), .cell_overflowed(cell_overflowed),
        .ring_base(ring_base), .slot_bytes(slot_bytes), .slot_count(slot_count), .consumed(consumed),
        .produced(produced), .dropped(dropped), .bus_errors(bus_errors),
        .writing(writing), .frame_done(frame_done), .frame_failed(frame_failed),
        .m_axi_awaddr(m_axi_awaddr), .m_axi_awvalid(m_axi_awvalid), .m_axi_awready(m_axi_awready),
        .m_axi_wdata(m_axi_wdata), .m_axi_wlast(m_axi_wlast), .m_axi_wvalid(m_axi_wvalid), .m_axi_wready(m_axi_wready),
        .m_axi_bresp(m_axi_bresp), .m_axi_bvalid(m_axi_bvalid));
endmodule
