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

.macro end name
    .size \name, . - \name
.endm
