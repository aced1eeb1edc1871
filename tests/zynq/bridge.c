// A QEMU plugin that hands some of the Zynq's addresses and interrupts to another process.
//
//     -plugin bridge.so,requests=FD,pokes=FD
//
// Each access goes to the first socket as three words: a kind, the address and the value. The answer is two: the value
// read, and the levels of the interrupt lines. A byte on the second socket asks for a request that only fetches those
// levels. QEMU's global lock is held throughout a request, which keeps them in order.
//
// The plugin interface cannot add a device, so this calls QEMU's internals, which Debian's build exports. They are
// declared here as QEMU 7.2 has them.
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

typedef struct {
    uint64_t (*read)(void *opaque, uint64_t offset, unsigned size);
    void (*write)(void *opaque, uint64_t offset, uint64_t value, unsigned size);
    char defaults[256];
} MemoryRegionOps;

typedef struct Notifier {
    void (*notify)(struct Notifier *notifier, void *data);
    void *links[2];
} Notifier;

void *get_system_memory(void);
void memory_region_init_io(void *region, void *owner, const MemoryRegionOps *ops, void *opaque, const char *name,
                           uint64_t size);
void memory_region_add_subregion_overlap(void *parent, uint64_t address, void *region, int priority);
void *object_resolve_path_type(const char *path, const char *type, bool *ambiguous);
void *qdev_get_gpio_in(void *device, int line);
void qemu_set_irq(void *irq, int level);
void qemu_add_machine_init_done_notifier(Notifier *notifier);
void qemu_mutex_lock_iothread_impl(const char *file, int line);
void qemu_mutex_unlock_iothread(void);

int qemu_plugin_version = 1;

// The same kinds, regions and lines stand in chip.py.
enum Kind { READ, WRITE, LEVELS, NOT_A_WORD };

static struct Region {
    uint32_t address, bytes;
    _Alignas(16) char qemu_state[4096];  // more than a MemoryRegion needs
} regions[] = {
    {.address = 0x40000000, .bytes = 0x1000},  // the fabric's registers
    {.address = 0xE000A000, .bytes = 0x1000},  // GPIO
    {.address = 0xF8007000, .bytes = 0x0200},  // the configuration port, and the XADC's
};

static const int lines[] = {29, 8, 7};  // the fabric, the configuration port, the XADC

enum { REGIONS = sizeof regions / sizeof *regions, LINES = sizeof lines / sizeof *lines };

static void *interrupts[LINES];
static int requests = -1, pokes = -1;

static uint32_t ask(enum Kind kind, uint32_t address, uint32_t value) {
    const uint32_t request[] = {kind, address, value};
    uint32_t answer[2];
    if (send(requests, request, sizeof request, MSG_NOSIGNAL) != sizeof request ||
        recv(requests, answer, sizeof answer, MSG_WAITALL) != sizeof answer) {
        _exit(1);
    }
    for (int i = 0; i < LINES; i++) qemu_set_irq(interrupts[i], answer[1] >> i & 1);
    return answer[0];
}

static uint64_t on_read(void *region, uint64_t offset, unsigned size) {
    return ask(size == 4 ? READ : NOT_A_WORD, ((struct Region *)region)->address + offset, 0);
}

static void on_write(void *region, uint64_t offset, uint64_t value, unsigned size) {
    ask(size == 4 ? WRITE : NOT_A_WORD, ((struct Region *)region)->address + offset, value);
}

static void *follow_pokes(void *unused) {
    for (char bytes[64]; read(pokes, bytes, sizeof bytes) > 0;) {
        qemu_mutex_lock_iothread_impl(__FILE__, __LINE__);
        ask(LEVELS, 0, 0);
        qemu_mutex_unlock_iothread();
    }
    _exit(1);
}

static void attach(Notifier *notifier, void *data) {
    static const MemoryRegionOps ops = {.read = on_read, .write = on_write};
    for (struct Region *region = regions; region < regions + REGIONS; region++) {
        memory_region_init_io(region->qemu_state, NULL, &ops, region, "bridge", region->bytes);
        memory_region_add_subregion_overlap(get_system_memory(), region->address, region->qemu_state, 1);
    }
    void *controller = object_resolve_path_type("", "a9mpcore_priv", NULL);
    for (int i = 0; i < LINES; i++) interrupts[i] = qdev_get_gpio_in(controller, lines[i]);
    pthread_t thread;
    pthread_create(&thread, NULL, follow_pokes, NULL);
}

int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv) {
    static Notifier machine_made = {.notify = attach};
    for (int i = 0; i < argc; i++) {
        sscanf(argv[i], "requests=%d", &requests);
        sscanf(argv[i], "pokes=%d", &pokes);
    }
    if (requests < 0 || pokes < 0) return -1;
    qemu_add_machine_init_done_notifier(&machine_made);
    return 0;
}
