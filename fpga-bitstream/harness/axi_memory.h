// The memory behind the core's AXI3 write port. It stalls at seeded random, stores a burst only when it answers it,
// and ends the run at a breach of the protocol.
#pragma once

#include <cstdint>
#include <cstring>
#include <deque>
#include <random>
#include <stdexcept>

#include "Vskua_core.h"

class AxiMemory {
public:
    AxiMemory(uint8_t* bytes, uint64_t size, uint64_t bus_address)
        : bytes_(bytes), size_(size), bus_address_(bus_address) {}

    // One burst in the body of the next frame is answered with an error, and not stored.
    void fail_next_write() { bursts_to_failure_ = 3; }

    // Takes nothing more until the next reset.
    void stall() { stalled_ = true; }

    void reset() {
        addresses_.clear();
        bursts_.clear();
        beat_ = 0;
        answering_ = stalled_ = false;
    }

    // Sets the core's inputs for the coming clock edge.
    void drive(Vskua_core& core) {
        const unsigned chance = random_() >> 8;
        core.m_axi_awready = !stalled_ && (chance & 3) != 0;
        core.m_axi_wready = !stalled_ && (chance >> 2 & 7) != 0;
        if (!answering_ && !stalled_ && !addresses_.empty() && !bursts_.empty() && (chance >> 5 & 7) == 0) {
            core.m_axi_bresp = store(addresses_.front(), bursts_.front());
            addresses_.pop_front();
            bursts_.pop_front();
            answering_ = true;
        }
        core.m_axi_bvalid = answering_;
    }

    // Takes the transfers that the coming edge completes, once the core's outputs have settled.
    void observe(const Vskua_core& core) {
        if (core.m_axi_awvalid && core.m_axi_awready) {
            require(core.m_axi_awlen == BEATS - 1 && core.m_axi_awsize == 3 && core.m_axi_awburst == INCR,
                    "a burst is not 16 incrementing beats of 8 bytes");
            require(core.m_axi_awaddr % 4096 + sizeof(Burst) <= 4096, "a burst crosses 4 KiB");
            addresses_.push_back(core.m_axi_awaddr);
        }
        if (core.m_axi_wvalid && core.m_axi_wready) {
            require(core.m_axi_wstrb == 0xFF, "a beat is not whole");
            require(core.m_axi_wlast == (beat_ == BEATS - 1), "WLAST is not on the last beat");
            filling_.beats[beat_++] = core.m_axi_wdata;
            if (beat_ == BEATS) {
                bursts_.push_back(filling_);
                beat_ = 0;
            }
        }
        if (core.m_axi_bvalid && core.m_axi_bready) answering_ = false;
    }

private:
    static constexpr int BEATS = 16;
    static constexpr int INCR = 1;
    enum Response : uint8_t { OKAY = 0, SLVERR = 2, DECERR = 3 };

    struct Burst {
        uint64_t beats[BEATS];
    };

    static void require(bool holds, const char* breach) {
        if (!holds) throw std::runtime_error(breach);
    }

    Response store(uint64_t address, const Burst& burst) {
        const uint64_t offset = address - bus_address_;
        if (offset > size_ - sizeof(Burst)) return DECERR;
        if (bursts_to_failure_ > 0 && --bursts_to_failure_ == 0) return SLVERR;
        std::memcpy(bytes_ + offset, &burst, sizeof(Burst));
        return OKAY;
    }

    uint8_t* const bytes_;
    const uint64_t size_;
    const uint64_t bus_address_;
    std::minstd_rand random_;
    std::deque<uint64_t> addresses_;
    std::deque<Burst> bursts_;
    Burst filling_{};
    int beat_ = 0;
    int bursts_to_failure_ = 0;
    bool answering_ = false;
    bool stalled_ = false;
};
