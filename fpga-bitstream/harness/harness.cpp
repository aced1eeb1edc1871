// skua_core under Verilator, as a process that the `rtl` fabric drives in lock step.
//
//     harness RING_FILE BUS_ADDRESS
//
// The file, mapped by both processes, is the memory on the core's DMA port. Requests come on standard input as three
// little-endian 32-bit words: a command and two arguments. Each is answered with one word on standard output. The
// core's clock runs only during a request. The process ends when its input does.
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <system_error>
#include <vector>

#include "axi_memory.h"
#include "bench.h"

namespace {

// The same numbers stand in Harness.java. All but READ are answered with the level of the interrupt line.
enum Command : uint32_t {
    READ = 0,             // address
    WRITE = 1,            // address, value
    FEED = 2,             // count; that many pairs of 16-bit I and Q follow, and take a clock each
    IDLE = 3,             // count of clocks with no sample
    RESET = 4,
    FAIL_NEXT_WRITE = 5,
    STALL = 6,
};

struct Request {
    Command command;
    uint32_t first, second;
};

struct Sample {
    int16_t i, q;
};

AxiMemory map_memory(const char* path, uint64_t bus_address) {
    const int file = open(path, O_RDWR);
    struct stat status;
    if (file < 0 || fstat(file, &status) != 0) throw std::system_error(errno, std::generic_category(), path);
    void* bytes = mmap(nullptr, status.st_size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (bytes == MAP_FAILED) throw std::system_error(errno, std::generic_category(), path);
    return AxiMemory(static_cast<uint8_t*>(bytes), status.st_size, bus_address);
}

void feed(Bench& bench, uint32_t count) {
    std::vector<Sample> samples(count);
    samples.resize(std::fread(samples.data(), sizeof(Sample), count, stdin));
    for (const Sample& sample : samples) bench.feed(sample.i, sample.q);
}

uint32_t serve(const Request& request, Bench& bench, AxiMemory& memory) {
    switch (request.command) {
        case READ: return bench.read(request.first);
        case WRITE: bench.write(request.first, request.second); break;
        case FEED: feed(bench, request.first); break;
        case IDLE:
            for (uint32_t clocks = 0; clocks < request.first; clocks++) bench.tick();
            break;
        case RESET: bench.reset(); break;
        case FAIL_NEXT_WRITE: memory.fail_next_write(); break;
        case STALL: memory.stall(); break;
        default: throw std::runtime_error("unknown command " + std::to_string(request.command));
    }
    return bench.irq();
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc != 3) throw std::runtime_error("usage: harness RING_FILE BUS_ADDRESS");
    // A signal to the whole process group must leave the firmware a fabric to stop.
    std::signal(SIGINT, SIG_IGN);
    std::signal(SIGTERM, SIG_IGN);
    AxiMemory memory = map_memory(argv[1], std::stoull(argv[2]));
    Bench bench(memory);
    for (Request request; std::fread(&request, sizeof request, 1, stdin) == 1;) {
        const uint32_t reply = serve(request, bench, memory);
        std::fwrite(&reply, sizeof reply, 1, stdout);
        std::fflush(stdout);
    }
    return 0;
} catch (const std::exception& problem) {
    std::fprintf(stderr, "%s\n", problem.what());
    return 1;
}
