// Streams samples through the Verilated core, one a clock, with a memory that never stalls.
//
//   arguments   OFFSET=VALUE, in decimal: register writes, made in order before the first sample
//   input       I and Q as 16-bit integers, in this machine's byte order
//   output      every beat that the core writes: its frames, end to end
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "Vskua_core.h"

namespace {

// Enough for the largest frame to leave, at one word a clock.
constexpr int DRAIN_CLOCKS = 20000;

void tick(Vskua_core& core) {
    core.clk = 0;
    core.eval();
    if (core.m_axi_wvalid) std::fwrite(&core.m_axi_wdata, sizeof core.m_axi_wdata, 1, stdout);
    const bool burst_ends = core.m_axi_wvalid && core.m_axi_wlast;
    core.clk = 1;
    core.eval();
    core.m_axi_bvalid = burst_ends;
}

void write_register(Vskua_core& core, unsigned offset, unsigned value) {
    core.s_axi_awaddr = offset;
    core.s_axi_wdata = value;
    core.s_axi_awvalid = core.s_axi_wvalid = 1;
    tick(core);  // An idle slave takes both at once.
    core.s_axi_awvalid = core.s_axi_wvalid = 0;
    while (!core.s_axi_bvalid) tick(core);
    tick(core);
}

}  // namespace

int main(int argc, char** argv) {
    // Whatever the reset does not reach starts at random, and must not matter.
    VerilatedContext context;
    context.randReset(2);
    context.randSeed(1);
    Vskua_core core{&context};

    core.sample_valid = core.s_axi_awvalid = core.s_axi_wvalid = core.s_axi_arvalid = 0;
    core.s_axi_bready = core.m_axi_awready = core.m_axi_wready = 1;
    core.s_axi_wstrb = 0xF;
    core.m_axi_bresp = core.m_axi_bvalid = 0;
    core.rst = 1;
    for (int level : {0, 1}) {
        core.clk = level;
        core.eval();
    }
    core.rst = 0;

    for (int i = 1; i < argc; i++) {
        unsigned offset, value;
        if (std::sscanf(argv[i], "%u=%u", &offset, &value) != 2) {
            std::fprintf(stderr, "stream_core: '%s' is not OFFSET=VALUE\n", argv[i]);
            return 2;
        }
        write_register(core, offset, value);
    }

    core.sample_valid = 1;
    for (std::int16_t sample[2]; std::fread(sample, sizeof sample, 1, stdin) == 1;) {
        core.sample_i = sample[0] & 0x3FFF;
        core.sample_q = sample[1] & 0x3FFF;
        tick(core);
    }
    core.sample_valid = 0;
    for (int i = 0; i < DRAIN_CLOCKS; i++) tick(core);
    core.final();
    return 0;
}
