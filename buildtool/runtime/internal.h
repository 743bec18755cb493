/* What the parts of the runtime share, and generated code does not see. */
#ifndef BT_INTERNAL_H
#define BT_INTERNAL_H

#include <stdbool.h>

#include "runtime.h"

#define BT_NOINLINE __attribute__((noinline))
#define BT_CALLER ((uintptr_t)__builtin_return_address(0))
/* A second name for a Thumb function, whatever its type. */
#define BT_ALIAS(name, original) __asm__(".global " #name "\n.thumb_set " #name ", " #original)

/* From the linker script. Both .data and .bss begin with their roots. */
extern uintptr_t bt_data_start[], bt_data_roots_end[], bt_bss_start[], bt_bss_roots_end[];
#ifndef BT_LIBRARY
extern uintptr_t bt_stack_start[], bt_stack_end[];
#endif

void *memcpy(void *target, const void *source, size_t size);
void *memmove(void *target, const void *source, size_t size);
void *memset(void *target, int value, size_t size);

/* A zeroed object with its header set. The size includes the trailer. */
bt_ref bt_allocate(const bt_class *type, size_t size);

/* Starts a board's clocks and console. */
void bt_set_up_board(void);

typedef struct {
    bt_roots *roots;
    /* Both are NULL for the main stack. */
    const char *start, *end;
} bt_stack;

/* Gives the collector each thread's stack in turn, and returns false after the last. The cursor starts as NULL. */
bool bt_next_stack(const void **cursor, bt_stack *stack);

/* To standard error. */
void bt_report_text(const char *text);
/* The same, with the next number in place of each #. */
void bt_report_numbers(const char *text, const uint32_t *numbers);
/* Prints the message and the address to standard error, and exits. */
_Noreturn void bt_report_fault(const char *message, uintptr_t address);

#ifdef BT_TRACES
/* Where a walk of a stack stands. */
typedef struct {
    /* A return address into a function. */
    uintptr_t address;
    /* That function's stack pointer, or with 64 bits its frame pointer. */
    const char *frame;
#if __SIZEOF_POINTER__ == 8
    const bt_frame *handler;
#endif
} bt_cursor;

/* Gives the exception the frames that lie beyond the cursor's. It may collect, and returns the exception. */
bt_ref bt_record_callers(bt_ref exception, bt_cursor at);
/* Prints the frames of the caller to standard error. */
void bt_report_callers(void);
/* As bt_report_fault, with the frames. It takes a cursor's `frame`, or NULL if that is lost, and the link register. */
_Noreturn void bt_report_crash(const char *message, uintptr_t address, const char *frame, uintptr_t link);
#endif

/* The numbers of the streams are those of Vm.java. The statuses are a shell's for SIGSEGV and SIGPIPE. */
enum { BT_STANDARD_OUTPUT = 1, BT_STANDARD_ERROR = 2, BT_FAULT_STATUS = 139, BT_CLOSED_STATUS = 141 };

/* A platform provides these, bt_nano_time and bt_wall_time. A transfer returns its count, at most 0 if it ends. */
intptr_t bt_platform_write(int32_t stream, const char *bytes, size_t count);
intptr_t bt_platform_read(uint8_t *bytes, size_t count);
int32_t bt_platform_available(void);
_Noreturn void bt_platform_exit(int32_t status);

#endif
