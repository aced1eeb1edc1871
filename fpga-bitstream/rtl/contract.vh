// Generated from fpga-bitstream/contract.toml by generate_contract.py. Edit those, not this.
`ifndef SKUA_CONTRACT_VH
`define SKUA_CONTRACT_VH

`define SKUA_ID_VALUE 32'h534B5541
`define SKUA_VERSION_VALUE 1
`define SKUA_FRAME_MAGIC 32'h534B4652
`define SKUA_REGISTER_BYTES 4096
`define SKUA_SLOT_ALIGNMENT 4096
`define SKUA_HEADER_BYTES 128
`define SKUA_TRAILER_BYTES 128
`define SKUA_WINDOW_RECT 0
`define SKUA_WINDOW_HANN 1
`define SKUA_WINDOW_HAMMING 2
`define SKUA_WINDOW_BLACKMAN 3
`define SKUA_WINDOW_BLACKMAN_HARRIS 4

// Registers: offsets in bytes.
`define SKUA_REG_ID 'h00
`define SKUA_REG_VERSION 'h04
`define SKUA_REG_CAPABILITIES 'h08
`define SKUA_REG_MAX_ACCUMULATION 'h0C
`define SKUA_REG_SCRATCH 'h10
`define SKUA_REG_CONTROL 'h14
`define SKUA_REG_STATUS 'h18
`define SKUA_REG_IRQ 'h1C
`define SKUA_REG_FFT_LOG2 'h20
`define SKUA_REG_ACCUMULATION 'h24
`define SKUA_REG_GAP 'h28
`define SKUA_REG_MODE 'h2C
`define SKUA_REG_TONE_STEP 'h30
`define SKUA_REG_TONE_AMPLITUDE 'h34
`define SKUA_REG_NOISE_RMS 'h38
`define SKUA_REG_COMMIT 'h3C
`define SKUA_REG_GENERATION 'h40
`define SKUA_REG_RING_BASE_LOW 'h50
`define SKUA_REG_RING_BASE_HIGH 'h54
`define SKUA_REG_SLOT_BYTES 'h58
`define SKUA_REG_SLOT_COUNT 'h5C
`define SKUA_REG_PRODUCED 'h60
`define SKUA_REG_CONSUMED 'h64
`define SKUA_REG_DROPPED 'h68
`define SKUA_REG_BUS_ERRORS 'h6C

// Frame header: offsets in bytes.
`define SKUA_HEADER_MAGIC 'h00
`define SKUA_HEADER_SEQUENCE 'h04
`define SKUA_HEADER_FIRST_SAMPLE_LOW 'h08
`define SKUA_HEADER_FIRST_SAMPLE_HIGH 'h0C
`define SKUA_HEADER_SPECTRA 'h10
`define SKUA_HEADER_CHANNELS 'h14
`define SKUA_HEADER_SUMS 'h18
`define SKUA_HEADER_GENERATION 'h1C
`define SKUA_HEADER_MARKS 'h20
`define SKUA_HEADER_CLIPPED_SAMPLES 'h24
`define SKUA_HEADER_POWER_EXPONENT 'h28
`define SKUA_HEADER_BAND_SUMS 'h2C

// Frame trailer: offsets in bytes.
`define SKUA_TRAILER_SEQUENCE 'h00
`define SKUA_TRAILER_CHECKSUM 'h04

// The fields of CAPABILITIES: the lowest bit, and the width where it is more than one.
`define SKUA_CAPABILITIES_S3 0
`define SKUA_CAPABILITIES_REAL 1
`define SKUA_CAPABILITIES_COMPLEX 2
`define SKUA_CAPABILITIES_TEST_SOURCE 3
`define SKUA_CAPABILITIES_REMOVE_MEAN 4
`define SKUA_CAPABILITIES_BAND_SUMS 5
`define SKUA_CAPABILITIES_WINDOWS 8
`define SKUA_CAPABILITIES_WINDOWS_WIDTH 8
`define SKUA_CAPABILITIES_MIN_FFT_LOG2 16
`define SKUA_CAPABILITIES_MIN_FFT_LOG2_WIDTH 5
`define SKUA_CAPABILITIES_MAX_FFT_LOG2 24
`define SKUA_CAPABILITIES_MAX_FFT_LOG2_WIDTH 5

// The fields of CONTROL: the lowest bit, and the width where it is more than one.
`define SKUA_CONTROL_RUN 0
`define SKUA_CONTROL_IRQ_ENABLE 1
`define SKUA_CONTROL_HOLD 2

// The fields of STATUS: the lowest bit, and the width where it is more than one.
`define SKUA_STATUS_BUSY 0
`define SKUA_STATUS_PENDING 1
`define SKUA_STATUS_REFUSED 2
`define SKUA_STATUS_NO_CLOCK 3

// The fields of IRQ: the lowest bit, and the width where it is more than one.
`define SKUA_IRQ_FRAME 0
`define SKUA_IRQ_BUS_ERROR 1

// The fields of MODE: the lowest bit, and the width where it is more than one.
`define SKUA_MODE_COMPLEX 0
`define SKUA_MODE_S3 1
`define SKUA_MODE_TEST_SOURCE 2
`define SKUA_MODE_REMOVE_MEAN 3
`define SKUA_MODE_BAND_SUMS 4
`define SKUA_MODE_WINDOW 8
`define SKUA_MODE_WINDOW_WIDTH 3

// The fields of MARKS: the lowest bit, and the width where it is more than one.
`define SKUA_MARKS_CLIPPED 0
`define SKUA_MARKS_OVERFLOW 1
`define SKUA_MARKS_OVERRUN 2

`endif
