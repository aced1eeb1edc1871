// Generated from fpga-bitstream/contract.toml by generate_contract.py. Edit those, not this.
package org.skua.internal.fabric;

/** The register map and the frame layout, which docs/contract.md explains. */
public final class Contract {
    /** SKUA in ASCII. */
    public static final int ID_VALUE = 0x534B5541;

    /** version of this contract. */
    public static final int VERSION_VALUE = 1;

    /** SKFR in ASCII. */
    public static final int FRAME_MAGIC = 0x534B4652;

    /** size of the register window. */
    public static final int REGISTER_BYTES = 4096;

    /** the ring's base and its slot size are multiples of this. */
    public static final int SLOT_ALIGNMENT = 4096;

    /** one burst; unlisted words are 0. */
    public static final int HEADER_BYTES = 128;

    /** one burst; unlisted words are 0. */
    public static final int TRAILER_BYTES = 128;

    /** no window. */
    public static final int WINDOW_RECT = 0;

    /** periodic Hann. */
    public static final int WINDOW_HANN = 1;

    /** periodic Hamming. */
    public static final int WINDOW_HAMMING = 2;

    /** periodic Blackman. */
    public static final int WINDOW_BLACKMAN = 3;

    /** periodic four-term Blackman-Harris. */
    public static final int WINDOW_BLACKMAN_HARRIS = 4;

    /** Registers: offsets in bytes. */
    public static final class Register {
        /** ID_VALUE; read it before anything else. */
        public static final int ID = 0x00;

        /** VERSION_VALUE. */
        public static final int VERSION = 0x04;

        /** what this fabric can do. */
        public static final int CAPABILITIES = 0x08;

        /** largest M; the smallest is 8. */
        public static final int MAX_ACCUMULATION = 0x0C;

        /** 0 after a reset, which is how the driver notices one. */
        public static final int SCRATCH = 0x10;

        /** starts and stops acquisition. */
        public static final int CONTROL = 0x14;

        /** state of the fabric. */
        public static final int STATUS = 0x18;

        /** causes of the level interrupt. */
        public static final int IRQ = 0x1C;

        /** log2 of N. */
        public static final int FFT_LOG2 = 0x20;

        /** M, the spectra in a cell. */
        public static final int ACCUMULATION = 0x24;

        /** spectra skipped after each cell, below 2^24. */
        public static final int GAP = 0x28;

        /** input and sums. */
        public static final int MODE = 0x2C;

        /** built-in tone: cycles a sample, times 2^32. */
        public static final int TONE_STEP = 0x30;

        /** built-in tone: peak in LSB, up to 8191. */
        public static final int TONE_AMPLITUDE = 0x34;

        /** built-in noise: rms of each component in LSB, up to 2047. */
        public static final int NOISE_RMS = 0x38;

        /**
         * checks the staged registers as a whole and applies them on the next frame border (at once when
         * stopped), with the value written as their generation; it replaces a commit that still waits.
         */
        public static final int COMMIT = 0x3C;

        /** generation of the settings in force. */
        public static final int GENERATION = 0x40;

        /** bus address of the ring; set the ring up while stopped. */
        public static final int RING_BASE_LOW = 0x50;

        /** its upper 32 bits. */
        public static final int RING_BASE_HIGH = 0x54;

        /** size of a slot; a commit whose frame would not fit is refused. */
        public static final int SLOT_BYTES = 0x58;

        /** slots in the ring: a power of two from 2 to 32768. */
        public static final int SLOT_COUNT = 0x5C;

        /** frames written and answered, modulo 2^32; frame k is in slot k mod SLOT_COUNT. */
        public static final int PRODUCED = 0x60;

        /**
         * frames the driver is done with; a frame that finds the ring full is dropped, never written over
         * another.
         */
        public static final int CONSUMED = 0x64;

        /** frames dropped since reset, for a full ring or a stalled bus. */
        public static final int DROPPED = 0x68;

        /** frames with a failed write since reset; they count in PRODUCED. */
        public static final int BUS_ERRORS = 0x6C;

        private Register() {}
    }

    /** Frame header: offsets in bytes. */
    public static final class Header {
        /** FRAME_MAGIC. */
        public static final int MAGIC = 0x00;

        /** cells completed since reset, dropped ones included, modulo 2^32. */
        public static final int SEQUENCE = 0x04;

        /** index of the cell's first sample, counted from reset. */
        public static final int FIRST_SAMPLE_LOW = 0x08;

        /** its upper 32 bits. */
        public static final int FIRST_SAMPLE_HIGH = 0x0C;

        /** spectra summed: M, less any left out as invalid. */
        public static final int SPECTRA = 0x10;

        /** values in each plane. */
        public static final int CHANNELS = 0x14;

        /** planes S1 to Sn that follow: 2 or 3. */
        public static final int SUMS = 0x18;

        /** generation of the settings that made the frame. */
        public static final int GENERATION = 0x1C;

        /** what went wrong. */
        public static final int MARKS = 0x20;

        /** samples at full scale in the cell; saturates. */
        public static final int CLIPPED_SAMPLES = 0x24;

        /** signed e: the true Sn is the stored one times 2^(n e). */
        public static final int POWER_EXPONENT = 0x28;

        /** 1 if a plane of band sums, on the scale of S2, follows those; else 0. */
        public static final int BAND_SUMS = 0x2C;

        private Header() {}
    }

    /** Frame trailer: offsets in bytes. */
    public static final class Trailer {
        /** the header's, again: they differ in a torn frame. */
        public static final int SEQUENCE = 0x00;

        /** sum of all words of header and planes, modulo 2^32. */
        public static final int CHECKSUM = 0x04;

        private Trailer() {}
    }

    /** The fields of CAPABILITIES, as masks. */
    public static final class Capabilities {
        /** gives S3. */
        public static final int S3 = 0x1;

        /** takes real input. */
        public static final int REAL = 0x2;

        /** takes I/Q input. */
        public static final int COMPLEX = 0x4;

        /** has the built-in source. */
        public static final int TEST_SOURCE = 0x8;

        /** can remove the mean. */
        public static final int REMOVE_MEAN = 0x10;

        /** gives band sums. */
        public static final int BAND_SUMS = 0x20;

        /** bit w is set if window w is there. */
        public static final int WINDOWS = 0xFF00;

        /** smallest FFT. */
        public static final int MIN_FFT_LOG2 = 0x1F0000;

        /** largest FFT. */
        public static final int MAX_FFT_LOG2 = 0x1F000000;

        private Capabilities() {}
    }

    /** The fields of CONTROL, as masks. */
    public static final class Control {
        /** rising: PRODUCED and CONSUMED return to 0; falling: the cell under way is discarded. */
        public static final int RUN = 0x1;

        /** lets IRQ drive the interrupt line. */
        public static final int IRQ_ENABLE = 0x2;

        /**
         * finish the cell under way, clear BUSY, and keep the input waiting; only a fabric with a choice of N
         * has it.
         */
        public static final int HOLD = 0x4;

        private Control() {}
    }

    /** The fields of STATUS, as masks. */
    public static final class Status {
        /** running, or still writing to the ring. */
        public static final int BUSY = 0x1;

        /** a commit waits for its frame border. */
        public static final int PENDING = 0x2;

        /** the last commit was refused and changed nothing. */
        public static final int REFUSED = 0x4;

        /**
         * the converter's clock is missing: all else but ID and VERSION reads 0, writes are ignored, and its
         * return is a reset.
         */
        public static final int NO_CLOCK = 0x8;

        private Status() {}
    }

    /** The fields of IRQ, as masks. */
    public static final class Irq {
        /** a frame's last write was answered. */
        public static final int FRAME = 0x1;

        /** a write was answered with an error. */
        public static final int BUS_ERROR = 0x2;

        private Irq() {}
    }

    /** The fields of MODE, as masks. */
    public static final class Mode {
        /** I/Q input: N channels, DC at N/2; else N/2 channels, DC at 0. */
        public static final int COMPLEX = 0x1;

        /** write S3 too. */
        public static final int S3 = 0x2;

        /** the built-in source replaces the input. */
        public static final int TEST_SOURCE = 0x4;

        /** subtract from each N samples their mean. */
        public static final int REMOVE_MEAN = 0x8;

        /** write the band sums too. */
        public static final int BAND_SUMS = 0x10;

        /** a WINDOW_ constant. */
        public static final int WINDOW = 0x700;

        private Mode() {}
    }

    /** The fields of MARKS, as masks. */
    public static final class Marks {
        /** a sample reached full scale. */
        public static final int CLIPPED = 0x1;

        /** arithmetic saturated. */
        public static final int OVERFLOW = 0x2;

        /** frames were dropped just before this one. */
        public static final int OVERRUN = 0x4;

        private Marks() {}
    }

    private Contract() {}
}
