// The core with its clock, its converter, a master on its register port and memory on its DMA port.
#pragma once

#include <cstdint>
#include <stdexcept>

#include "Vskua_core.h"
#include "axi_memory.h"

class Bench {
public:
    explicit Bench(AxiMemory& memory) : memory_(memory) { reset(); }

    bool irq() const { return core_.irq; }

    void reset() {
        core_.rst = 1;
        tick();
        core_.rst = 0;
        memory_.reset();
    }

    // One clock with a sample.
    void feed(int16_t i, int16_t q) {
        core_.sample_valid = 1;
        core_.sample_i = i & SAMPLE_MASK;
        core_.sample_q = q & SAMPLE_MASK;
        tick();
        core_.sample_valid = 0;
    }

    // One clock without.
    void tick() {
        settle();
        edge();
    }

    uint32_t read(uint32_t address) {
        core_.s_axi_araddr = address & ADDRESS_MASK;
        core_.s_axi_arvalid = core_.s_axi_rready = 1;
        for (int clocks = 0; clocks < PATIENCE_CLOCKS; clocks++) {
            settle();
            const bool address_taken = core_.s_axi_arready, answered = core_.s_axi_rvalid;
            const uint32_t value = core_.s_axi_rdata;
            edge();
            if (address_taken) core_.s_axi_arvalid = 0;
            if (answered) return value;
        }
        throw std::runtime_error("a register read got no answer");
    }

    void write(uint32_t address, uint32_t value) {
        core_.s_axi_awaddr = address & ADDRESS_MASK;
        core_.s_axi_wdata = value;
        core_.s_axi_wstrb = 0xF;
        core_.s_axi_awvalid = core_.s_axi_wvalid = core_.s_axi_bready = 1;
        for (int clocks = 0; clocks < PATIENCE_CLOCKS; clocks++) {
            settle();
            const bool address_taken = core_.s_axi_awready, data_taken = core_.s_axi_wready;
            const bool answered = core_.s_axi_bvalid;
            edge();
            if (address_taken) core_.s_axi_awvalid = 0;
            if (data_taken) core_.s_axi_wvalid = 0;
            if (answered) return;
        }
        throw std::runtime_error("a register write got no answer");
    }

private:
    static constexpr int SAMPLE_MASK = 0x3FFF;
    static constexpr int ADDRESS_MASK = 0xFFF;
    static constexpr int PATIENCE_CLOCKS = 1000;

    void settle() {
        memory_.drive(core_);
        core_.clk = 0;
        core_.eval();
        if (!core_.rst) memory_.observe(core_);
    }

    void edge() {
        core_.clk = 1;
        core_.eval();
    }

    AxiMemory& memory_;
    Vskua_core core_;
};
