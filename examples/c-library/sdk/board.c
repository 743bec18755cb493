/* Start-up code, a console through semihosting, and the two routines of a C library that the compiler relies on. */
#include "board.h"

#include <stddef.h>
#include <stdint.h>

enum { SYS_WRITEC = 0x03, SYS_EXIT_EXTENDED = 0x20, APPLICATION_EXIT = 0x20026 };

extern char data_image[], data_start[], data_end[], bss_end[];

int main(void);

void *memcpy(void *target, const void *source, size_t size) {
    while (size--) ((volatile char *)target)[size] = ((const char *)source)[size];
    return target;
}

void *memset(void *target, int value, size_t size) {
    while (size--) ((volatile char *)target)[size] = (char)value;
    return target;
}

static void request(int operation, const void *argument) {
    register int number __asm__("r0") = operation;
    register const void *block __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xAB" : "+r"(number) : "r"(block) : "memory");
}

void board_put(char character) { request(SYS_WRITEC, &character); }

void board_exit(int status) {
    for (;;) request(SYS_EXIT_EXTENDED, (const int32_t[]){APPLICATION_EXIT, status});
}

void reset(void) {
#ifdef __ARM_FP
    *(volatile uint32_t *)0xE000ED88 = 0xF << 20;
    __asm__ volatile("dsb\n isb");
#endif
    memcpy(data_start, data_image, (size_t)(data_end - data_start));
    memset(data_end, 0, (size_t)(bss_end - data_end));
    board_exit(main());
}

static void fault(void) { board_exit(139); }

__attribute__((used, section(".isr_vector"))) static const struct {
    char *stack;
    void (*handlers[3])(void);
} vectors = {stack_end, {reset, fault, fault}};
