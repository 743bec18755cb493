/* Reset, faults, frames and the stack check for every Cortex-M. A frame saves sp, r4 to r11, lr and d8 to d15. */
#include "cpu/macros.h"
    .syntax unified
    .thumb

/* Every fault escalates, so the table ends with the hard fault unless generated code continues it. */
    .section .vectors, "a", %progbits
    .global bt_vectors
    .type bt_vectors, %object
bt_vectors:
    .word bt_stack_end, _start, bt_hard_fault, bt_hard_fault
    .size bt_vectors, . - bt_vectors

#ifdef BT_TAKE_OVER
/* Stores r1 in so many words from the address on. */
.macro fill address, words
    ldr r0, =\address
    movs r2, #\words
1:  stm r0!, {r1}
    subs r2, #1
    bne 1b
.endm

.macro store address, value
    ldr r0, =\address
    ldr r1, =\value
    str r1, [r0]
.endm

/* A boot loader may leave interrupts of its own running, so this silences all that the architecture allows. */
#if __ARM_ARCH >= 7
#define ENABLE_WORDS 16
#define PRIORITY_WORDS 124
#else
#define ENABLE_WORDS 1
#define PRIORITY_WORDS 8
#endif

/* Puts the stack pointer, the masks and the interrupt controller as they are after a reset, with this image's table. */
.macro take_over
    cpsid i
    movs r1, #0
    msr control, r1
    isb
#if __ARM_ARCH >= 8
    msr msplim, r1
#endif
    ldr r0, =bt_stack_end
    mov sp, r0
    fill 0xE000E400, PRIORITY_WORDS
    store 0xE000E010, 0 /* SysTick stops */
    subs r1, #1
    fill 0xE000E180, ENABLE_WORDS /* no interrupt is enabled */
    fill 0xE000E280, ENABLE_WORDS /* or pending, */
    store 0xE000ED04, 0x0A000000 /* nor are SysTick and PendSV */
    store 0xE000ED08, bt_vectors /* VTOR */
    store 0xE000ED10, 0 /* SCR: a plain sleep */
    str r1, [r0, #0x10] /* SHPR3: SysTick has priority 0 */
#if __ARM_ARCH_ISA_THUMB >= 2
    str r1, [r0, #0x14] /* SHCSR: every fault escalates */
    msr basepri, r1
    store 0xE000ED0C, 0x05FA0000 /* AIRCR: all bits of a priority count for nesting */
    cpsie f
#endif
    dsb
    isb
    cpsie i
.endm
#endif

function _start
#ifdef BT_TAKE_OVER
    take_over
#endif
#ifdef __ARM_FP
    ldr r0, =0xE000ED88 /* CPACR: full access to the floating-point unit */
    mov r1, #0xF << 20
    str r1, [r0]
    dsb
    isb
#endif
    bl bt_reset
end _start

/* The stack may be what failed, so the report runs on a new one and reads the old only if it is in RAM. */
function bt_hard_fault
#ifdef BT_TRACES
    /* A stack that has its whole reserve left is kept, since it has the frames. */
    ldr r0, =bt_stack_limit
    cmp sp, r0
    blo 3f
    ldr r1, [sp, #24]
    ldr r3, [sp, #20]
    add r2, sp, #32
    ldr r0, [sp, #28]
    lsls r0, #22 /* bit 9 of the saved xPSR: a word was skipped to align the stack */
    bpl 4f
    adds r2, #4
4:
#ifdef __ARM_FP
    tst lr, #0x10 /* EXC_RETURN: clear if there is room for the floating-point registers too */
    it eq
    addeq r2, #72
#endif
    b 5f
3:  movs r2, #0
#endif
    movs r1, #0
    ldr r0, =bt_stack_start
    cmp sp, r0
    blo 1f
    ldr r1, [sp, #24]
1:  ldr r0, =bt_stack_end
    mov sp, r0
5:  adr r0, 2f
#ifdef BT_TRACES
    bl bt_report_crash
#else
    bl bt_report_fault
#endif
    .ltorg
2:  .asciz "hard fault"
    .balign 2
end bt_hard_fault

function bt_try
    ldr r3, =bt_thread
    ldr r1, [r3]
    str r0, [r3]
    movs r2, #0
    ldr r3, [r3, #8]
    stm r0!, {r1-r3}
    mov r3, sp
#if __ARM_ARCH_ISA_THUMB >= 2
    stm r0!, {r3-r11, lr}
#else
    stm r0!, {r3-r7}
    mov r1, r8
    mov r2, r9
    mov r3, r10
    stm r0!, {r1-r3}
    mov r1, r11
    mov r2, lr
    stm r0!, {r1, r2}
#endif
#ifdef __ARM_FP
    vstm r0, {d8-d15}
#endif
    movs r0, #0
    bx lr
    .ltorg
end bt_try

function bt_throw
    ldr r3, =bt_thread
#if defined(BT_THREADS) || defined(BT_LIBRARY)
    ldr r1, [r3, #12]
#else
    ldr r1, =bt_stack_limit
#endif
    str r1, [r3, #4]
    ldr r1, [r3]
    cmp r1, #0
    bne 1f
    bl bt_unreachable
1:  str r0, [r1, #4]
    ldr r0, [r1, #8]
    str r0, [r3, #8]
    adds r1, #12
#if __ARM_ARCH_ISA_THUMB >= 2
    ldm r1!, {r3-r11, lr}
#else
    ldm r1!, {r3-r7}
    ldm r1!, {r0, r2}
    mov r8, r0
    mov r9, r2
    ldm r1!, {r0, r2}
    mov r10, r0
    mov r11, r2
    ldr r0, [r1]
    mov lr, r0
#endif
#ifdef __ARM_FP
    vldm r1, {d8-d15}
#endif
    mov sp, r3
    movs r0, #1
    bx lr
    .ltorg
end bt_throw

/* Changes only ip and the flags. An overflow first drops what lies below the innermost frame,
 * which the throw would drop anyway: the caller's locals may be larger than the reserve. With traces it drops
 * only the roots if it can, and the trap seems to be called by the function that overflowed. */
function bt_check_stack
#if __ARM_ARCH_ISA_THUMB >= 2
    ldr ip, =bt_thread
    ldr ip, [ip, #4]
    cmp sp, ip
#else
    mov ip, r0
    ldr r0, =bt_thread
    ldr r0, [r0, #4]
    cmp sp, r0
    mov r0, ip
#endif
    blo 1f
    bx lr
1:  ldr r3, =bt_thread
#ifdef BT_TRACES
    ldr r4, [r3, #4]
#endif
    movs r2, #0
    str r2, [r3, #4]
    ldr r0, =bt_stack_end
    ldr r1, [r3]
    cmp r1, #0
    beq 2f
    ldr r2, [r1, #8]
    ldr r0, [r1, #12]
2:  str r2, [r3, #8]
#ifdef BT_TRACES
    add r2, sp, #OVERFLOW_SLACK
    cmp r2, r4
    blo 3f
    ldr r0, =bt_throw_stack_overflow
    bx r0
3:
#endif
    mov sp, r0
    bl bt_throw_stack_overflow
    .ltorg
end bt_check_stack

/* Links the bt_roots at r3, and clears its r2 slots. Changes only r2, r3, ip and the flags. */
function bt_push_roots
    mov ip, r0
    ldr r0, =bt_thread
    str r2, [r3, #4]
    ldr r2, [r0, #8]
    str r3, [r0, #8]
    stm r3!, {r2}
    ldm r3!, {r2}
    movs r0, #0
1:  stm r3!, {r0}
    subs r2, #1
    bne 1b
    mov r0, ip
    bx lr
    .ltorg
end bt_push_roots

/* Changes only r2 and r3. */
function bt_pop_roots
    ldr r2, =bt_thread
    ldr r3, [r2, #8]
    ldr r3, [r3]
    str r3, [r2, #8]
    bx lr
    .ltorg
end bt_pop_roots

/* These return the quotient in r0 and r1 and the remainder in r2 and r3, which C cannot say. */
.macro long_division name, routine
function \name
    push {r4, lr}
    sub sp, #16
    add r4, sp, #8
    str r4, [sp]
    bl \routine
    add sp, #8
    pop {r2-r4, pc}
end \name, 24
.endm

long_division __aeabi_ldivmod, bt_divide_signed
long_division __aeabi_uldivmod, bt_divide_unsigned

/* Continues the stub of a dispatcher, as toolchain/image/data_objects.py describes. The stub has saved r1 to r3
 * and the return address, and lr points at its table. */
function bt_dispatch
    ldr r1, [r0]
    ldrh r1, [r1, #4]
#if __ARM_ARCH_ISA_THUMB >= 2
    sub r3, lr, #9
1:  ldrh r2, [r3, #8]!
    cmp r1, r2
    bhi 1b
    ldr ip, [r3, #2]
    pop {r1-r3, lr}
#else
    mov r3, lr
    subs r3, #11
1:  adds r3, #8
    ldrh r2, [r3, #2]
    cmp r1, r2
    bhi 1b
    ldr r3, [r3, #4]
    mov ip, r3
    ldr r3, [sp, #12]
    mov lr, r3
    pop {r1-r3}
    add sp, #4
#endif
    bx ip
end bt_dispatch, 16

#ifdef BT_THREADS
function bt_thread_start
    bl bt_thread_main
end bt_thread_start
#endif
