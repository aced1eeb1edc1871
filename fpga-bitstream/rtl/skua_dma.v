// Carries finished cells to the ring in memory. Only the store's input waits for samples; the rest runs on every clock.
//
//     sums -> store -> packer -> burst FIFO -> AXI writer
//             header ----^       skua_ring picks the slot, or drops the cell
//
//   running, rewind, ring_base ... bus_errors   see skua_ring
//   sample_valid, sums_valid ... cell_*         from skua_spectrometer
//   writing                                     a frame is on its way
//   frame_done, frame_failed, m_axi_*           see skua_axi_writer
module skua_dma #(
    parameter FFT_LOG2  = 10,
    parameter BAND_SUMS = 1
) (
    input  wire            clk,
    input  wire            rst,
    input  wire            running,
    input  wire            rewind,

    input  wire            sample_valid,
    input  wire            sums_valid,
    input  wire [3*32-1:0] sums,
    input  wire [31:0]     band_sum,
    input  wire            is_group,
    input  wire [63:0]     cell_first_sample,
    input  wire [15:0]     cell_spectra,
    input  wire [31:0]     cell_generation,
    input  wire            cell_is_complex,
    input  wire            cell_with_s3,
    input  wire            cell_with_band_sums,
    input  wire [27:0]     cell_clipped_samples,
    input  wire            cell_overflowed,

    input  wire [63:0]     ring_base,
    input  wire [31:0]     slot_bytes,
    input  wire [31:0]     slot_count,
    input  wire [31:0]     consumed,
    output wire [31:0]     produced,
    output wire [31:0]     dropped,
    output wire [31:0]     bus_errors,
    output wire            writing,
    output wire            frame_done,
    output wire            frame_failed,

    output wire [63:0]     m_axi_awaddr,
    output wire            m_axi_awvalid,
    input  wire            m_axi_awready,
    output wire [63:0]     m_axi_wdata,
    output wire            m_axi_wlast,
    output wire            m_axi_wvalid,
    input  wire            m_axi_wready,
    input  wire [1:0]      m_axi_bresp,
    input  wire            m_axi_bvalid
);
    wire arrived, stored;
    wire [FFT_LOG2-1:0] bin;
    wire [3*32-1:0] bin_sums;
    skua_frame_store #(.FFT_LOG2(FFT_LOG2)) store (
        .clk(clk), .ce(sample_valid), .clear(!running), .in_valid(sums_valid), .in_sums(sums), .in_use(writing),
        .arrived(arrived), .stored(stored), .bin(bin), .sums(bin_sums));

    wire [31:0] bin_band_sum;
    generate
        if (BAND_SUMS != 0) begin : bands
            skua_band_store #(.FFT_LOG2(FFT_LOG2)) band_store (
                .clk(clk), .ce(sample_valid), .in_valid(sums_valid), .in_sum(band_sum), .in_is_group(is_group),
                .is_complex(cell_is_complex), .stored(stored), .bin(bin), .sum(bin_band_sum));
        end else begin : no_bands
            wire unused = &{band_sum, is_group};
            assign bin_band_sum = 0;
        end
    endgenerate

    wire frame_fits;
    wire [16:0] unused_bytes;
    skua_frame_size #(.FFT_LOG2(FFT_LOG2)) size (
        .clk(clk), .is_complex(cell_is_complex), .with_s3(cell_with_s3), .with_band_sums(cell_with_band_sums),
        .slot_bytes(slot_bytes), .bytes(unused_bytes), .fits(frame_fits));

    wire start, overrun;
    wire [51:0] page;
    wire [31:0] next_sequence_number;
    skua_ring ring (
        .clk(clk), .rst(rst), .running(running), .rewind(rewind),
        .ring_base(ring_base), .slot_bytes(slot_bytes), .slot_count(slot_count), .consumed(consumed),
        .frame_fits(frame_fits), .arrived(arrived), .stored(stored),
        .start(start), .page(page), .sequence_number(next_sequence_number), .overrun(overrun),
        .writing(writing), .done(frame_done), .failed(frame_failed),
        .produced(produced), .dropped(dropped), .bus_errors(bus_errors));

    wire [4:0] header_index;
    wire [31:0] header_word, sequence_number;
    wire is_complex, with_s3, with_band_sums;
    skua_frame_header #(.FFT_LOG2(FFT_LOG2)) header (
        .clk(clk), .capture(start), .sequence_number(next_sequence_number), .overrun(overrun),
        .first_sample(cell_first_sample), .spectra(cell_spectra), .generation(cell_generation),
        .is_complex(cell_is_complex), .with_s3(cell_with_s3), .with_band_sums(cell_with_band_sums),
        .clipped_samples(cell_clipped_samples), .overflowed(cell_overflowed),
        .index(header_index), .word(header_word),
        .held_sequence_number(sequence_number), .held_is_complex(is_complex), .held_with_s3(with_s3),
        .held_with_band_sums(with_band_sums));

    wire room, word_valid, word_last;
    wire [31:0] word;
    skua_frame_packer #(.FFT_LOG2(FFT_LOG2)) packer (
        .clk(clk), .rst(rst), .start(start),
        .is_complex(is_complex), .with_s3(with_s3), .with_band_sums(with_band_sums),
        .sequence_number(sequence_number), .room(room), .header_index(header_index), .header_word(header_word),
        .bin(bin), .sums(bin_sums), .band_sum(bin_band_sum),
        .out_valid(word_valid), .out_word(word), .out_last(word_last));

    wire has_burst, beat_last, take;
    wire [63:0] beat;
    skua_burst_fifo fifo (
        .clk(clk), .rst(rst), .in_valid(word_valid), .in_word(word), .in_last(word_last), .room(room),
        .has_burst(has_burst), .beat(beat), .beat_last(beat_last), .take(take));

    skua_axi_writer writer (
        .clk(clk), .rst(rst), .start(start), .page(page),
        .has_burst(has_burst), .beat(beat), .beat_last(beat_last), .take(take),
        .done(frame_done), .failed(frame_failed),
        .m_axi_awaddr(m_axi_awaddr), .m_axi_awvalid(m_axi_awvalid), .m_axi_awready(m_axi_awready),
        .m_axi_wdata(m_axi_wdata), .m_axi_wlast(m_axi_wlast), .m_axi_wvalid(m_axi_wvalid), .m_axi_wready(m_axi_wready),
        .m_axi_bresp(m_axi_bresp), .m_axi_bvalid(m_axi_bvalid));
endmodule
