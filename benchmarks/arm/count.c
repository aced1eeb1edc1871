// A plugin for qemu-arm that counts the instructions which a guest executes between two marks, in all its threads, and
// the loads that it makes from one range of memory.
//
//     qemu-arm -plugin count.so,out=FILE
//
// The guest sets a mark by seeking in any file: the offset's upper word is MARK plus a kind, and its lower word is the
// value. ArmRun.java has the same numbers. At each STOP the file gains one line for each block of code that ran, with
// its address and the instructions executed in it, and then the line "end LOADS BYTES".
//
// Debian has no package with QEMU's plugin header, so the few functions are declared here as QEMU 7.2 has them.
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef uint64_t Id;
typedef void (*OnSyscall)(Id, unsigned cpu, int64_t number, uint64_t a1, uint64_t a2, uint64_t a3, uint64_t a4,
                          uint64_t a5, uint64_t a6, uint64_t a7, uint64_t a8);
typedef void (*OnAccess)(unsigned cpu, uint32_t info, uint64_t address, void *data);

void qemu_plugin_reset(Id, void (*done)(Id));
void qemu_plugin_register_vcpu_syscall_cb(Id, OnSyscall);
void qemu_plugin_register_vcpu_tb_trans_cb(Id, void (*translated)(Id, void *block));
void qemu_plugin_register_vcpu_tb_exec_inline(void *block, int operation, void *counter, uint64_t step);
void qemu_plugin_register_vcpu_mem_cb(void *instruction, OnAccess, int flags, int directions, void *data);
size_t qemu_plugin_tb_n_insns(const void *block);
uint64_t qemu_plugin_tb_vaddr(const void *block);
void *qemu_plugin_tb_get_insn(const void *block, size_t index);
unsigned qemu_plugin_mem_size_shift(uint32_t info);
bool qemu_plugin_mem_is_store(uint32_t info);

int qemu_plugin_version = 1;

enum { INLINE_ADD = 0, NO_REGISTERS = 0, READS_AND_WRITES = 3, ARM_LLSEEK = 140, MARK = 0x534B0000 };
enum Kind { RANGE_START, RANGE_END, START, STOP };

struct Block;

// One instruction may load several words. The run of its block in which it last loaded tells whether it is at it still.
struct Instruction {
    struct Block *block;
    uint64_t last_run;
};

struct Block {
    struct Block *next;
    uint64_t address, runs;
    size_t length;
    struct Instruction instructions[];
};

static FILE *out;
static struct Block *blocks;
static uint64_t range_start, range_end, loads, loaded_bytes;

static void on_access(unsigned, uint32_t info, uint64_t address, void *data) {
    if (address >= range_start && address < range_end && !qemu_plugin_mem_is_store(info)) {
        struct Instruction *instruction = data;
        loads += instruction->last_run != instruction->block->runs;
        instruction->last_run = instruction->block->runs;
        loaded_bytes += 1u << qemu_plugin_mem_size_shift(info);
    }
}

// QEMU translates for one thread at a time.
static void on_translation(Id, void *translated) {
    size_t length = qemu_plugin_tb_n_insns(translated);
    struct Block *block = calloc(1, sizeof *block + length * sizeof *block->instructions);
    *block = (struct Block){.next = blocks, .address = qemu_plugin_tb_vaddr(translated), .length = length};
    blocks = block;
    qemu_plugin_register_vcpu_tb_exec_inline(translated, INLINE_ADD, &block->runs, 1);
    for (size_t i = 0; i < length; i++) {
        block->instructions[i].block = block;
        qemu_plugin_register_vcpu_mem_cb(qemu_plugin_tb_get_insn(translated, i), on_access, NO_REGISTERS,
                                         READS_AND_WRITES, &block->instructions[i]);
    }
}

static void report(void) {
    for (struct Block *block = blocks; block; block = block->next) {
        if (block->runs) fprintf(out, "%lx %lu\n", block->address, block->runs * block->length);
    }
    fprintf(out, "end %lu %lu\n", loads, loaded_bytes);
    fflush(out);
}

static void wait_for_marks(Id id);

static void count(Id id) {
    blocks = NULL;
    loads = loaded_bytes = 0;
    wait_for_marks(id);
    qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation);
}

// A reset throws all translated code away, so the guest runs at full speed except while it is counted.
static void on_syscall(Id id, unsigned, int64_t number, uint64_t, uint64_t upper, uint64_t lower, uint64_t, uint64_t,
                       uint64_t, uint64_t, uint64_t) {
    if (number != ARM_LLSEEK) return;
    switch ((uint32_t)upper - MARK) {
    case RANGE_START: range_start = (uint32_t)lower; break;
    case RANGE_END: range_end = (uint32_t)lower; break;
    case START: qemu_plugin_reset(id, count); break;
    case STOP:
        report();
        qemu_plugin_reset(id, wait_for_marks);
        break;
    }
}

static void wait_for_marks(Id id) {
    qemu_plugin_register_vcpu_syscall_cb(id, on_syscall);
}

int qemu_plugin_install(Id id, const void *, int argc, char **argv) {
    if (argc != 1 || strncmp(argv[0], "out=", 4) != 0 || !(out = fopen(argv[0] + 4, "w"))) {
        fprintf(stderr, "count.so needs out=FILE, with a file that it may write\n");
        return 1;
    }
    wait_for_marks(id);
    return 0;
}
