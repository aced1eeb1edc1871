// The contract's registers, other than the staged ones: identity, control, status, interrupt and ring.
//
//   write, write_offset, write_data   from skua_axi_lite_slave
//   read_offset, read_data            a register, 1 clock later
//   settings_read_data                what skua_settings answers for the same offset
//   running                           follows RUN, but does not rise while a frame of the previous run is being sent
//   rewind                            high once RUN is set and until `running` rises; zeroes PRODUCED and CONSUMED
//   irq                               the level interrupt
//
// The other ports are the registers and bits of their names, or come from skua_dma. The registers for the ring's
// address and size ignore writes while BUSY, so a frame cannot be sent to an address that is half changed.
`include "contract.vh"

module skua_registers #(
    parameter FFT_LOG2  = 10,
    parameter BAND_SUMS = 1
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        write,
    input  wire [11:0] write_offset,
    input  wire [31:0] write_data,
    input  wire [11:0] read_offset,
    output reg  [31:0] read_data,
    input  wire [31:0] settings_read_data,

    output reg         running,
    output wire        rewind,
    output reg         irq,
    input  wire        pending,
    input  wire        refused,
    input  wire        writing,
    input  wire        frame_done,
    input  wire        frame_failed,

    output reg  [63:0] ring_base,
    output reg  [31:0] slot_bytes,
    output reg  [31:0] slot_count,
    output reg  [31:0] consumed,
    input  wire [31:0] produced,
    input  wire [31:0] dropped,
    input  wire [31:0] bus_errors
);
    localparam MAX_ACCUMULATION = 65535;
    localparam WINDOWS = (2 << `SKUA_WINDOW_BLACKMAN_HARRIS) - 1;
    localparam CAPABILITIES = 1 << `SKUA_CAPABILITIES_S3
        | 1 << `SKUA_CAPABILITIES_REAL
        | 1 << `SKUA_CAPABILITIES_COMPLEX
        | 1 << `SKUA_CAPABILITIES_TEST_SOURCE
        | (BAND_SUMS != 0 ? 1 : 0) << `SKUA_CAPABILITIES_BAND_SUMS
        | WINDOWS << `SKUA_CAPABILITIES_WINDOWS
        | FFT_LOG2 << `SKUA_CAPABILITIES_MIN_FFT_LOG2
        | FFT_LOG2 << `SKUA_CAPABILITIES_MAX_FFT_LOG2;

    reg [31:0] scratch;
    reg run, irq_enable, frame_irq, bus_error_irq;
    wire busy = run || running || writing;
    assign rewind = run && !running;

    always @(posedge clk)
        if (rst) begin
            {scratch, run, running, irq_enable, frame_irq, bus_error_irq, irq} <= 0;
            {ring_base, slot_bytes, slot_count, consumed} <= 0;
        end else begin
            if (write)
                case (write_offset)
                    `SKUA_REG_SCRATCH: scratch <= write_data;
                    `SKUA_REG_CONTROL: begin
                        run <= write_data[`SKUA_CONTROL_RUN];
                        irq_enable <= write_data[`SKUA_CONTROL_IRQ_ENABLE];
                    end
                    `SKUA_REG_IRQ: begin
                        if (write_data[`SKUA_IRQ_FRAME]) frame_irq <= 0;
                        if (write_data[`SKUA_IRQ_BUS_ERROR]) bus_error_irq <= 0;
                    end
                    `SKUA_REG_RING_BASE_LOW:  if (!busy) ring_base[31:0] <= write_data;
                    `SKUA_REG_RING_BASE_HIGH: if (!busy) ring_base[63:32] <= write_data;
                    `SKUA_REG_SLOT_BYTES:     if (!busy) slot_bytes <= write_data;
                    `SKUA_REG_SLOT_COUNT:     if (!busy) slot_count <= write_data;
                    `SKUA_REG_CONSUMED:       consumed <= write_data;
                    default: ;
                endcase

            // These assignments come last, so an interrupt that is raised in the very clock in which it is cleared is
            // not lost.
            if (frame_done) frame_irq <= 1;
            if (frame_done && frame_failed) bus_error_irq <= 1;
            if (rewind) consumed <= 0;

            running <= run && (running || !writing);
            irq <= irq_enable && (frame_irq || bus_error_irq);
        end

    always @(posedge clk) begin
        read_data <= 0;
        case (read_offset)
            `SKUA_REG_ID:               read_data <= `SKUA_ID_VALUE;
            `SKUA_REG_VERSION:          read_data <= `SKUA_VERSION_VALUE;
            `SKUA_REG_CAPABILITIES:     read_data <= CAPABILITIES;
            `SKUA_REG_MAX_ACCUMULATION: read_data <= MAX_ACCUMULATION;
            `SKUA_REG_SCRATCH:          read_data <= scratch;
            `SKUA_REG_CONTROL: begin
                read_data[`SKUA_CONTROL_RUN] <= run;
                read_data[`SKUA_CONTROL_IRQ_ENABLE] <= irq_enable;
            end
            `SKUA_REG_STATUS: begin
                read_data[`SKUA_STATUS_BUSY] <= busy;
                read_data[`SKUA_STATUS_PENDING] <= pending;
                read_data[`SKUA_STATUS_REFUSED] <= refused;
            end
            `SKUA_REG_IRQ: begin
                read_data[`SKUA_IRQ_FRAME] <= frame_irq;
                read_data[`SKUA_IRQ_BUS_ERROR] <= bus_error_irq;
            end
            `SKUA_REG_RING_BASE_LOW:    read_data <= ring_base[31:0];
            `SKUA_REG_RING_BASE_HIGH:   read_data <= ring_base[63:32];
            `SKUA_REG_SLOT_BYTES:       read_data <= slot_bytes;
            `SKUA_REG_SLOT_COUNT:       read_data <= slot_count;
            `SKUA_REG_PRODUCED:         read_data <= produced;
            `SKUA_REG_CONSUMED:         read_data <= consumed;
            `SKUA_REG_DROPPED:          read_data <= dropped;
            `SKUA_REG_BUS_ERRORS:       read_data <= bus_errors;
            default:                    read_data <= settings_read_data;
        endcase
    end
endmodule
