#ifdef BT_LIBRARY
/* Only an overflow outside all frames uses it, and a library always has one. */
#define bt_stack_end bt_thread
#endif

/* With traces, an overflow is reported where it happened if the stack is at most so far past its limit. The rest of
 * the smallest reserve is enough to make the error. */
#define OVERFLOW_SLACK 384

/* Starts a function in a section of its own, so that the linker can drop it. */
.macro function name
    .section .text.\name, "ax", %progbits
    .global \name
    .type \name, %function
#if defined(__aarch64__) || defined(__riscv)
    .balign 4
#else
    .balign 2
#endif
\name:
.endm

/* Records the bytes of stack that the function takes, as the compiler does for the stack analysis. */
.macro end name, frame=0
    .size \name, . - \name
    .pushsection .stack_sizes, "o", %progbits, \name
    .dc.a \name
    .uleb128 \frame
    .popsection
.endm
