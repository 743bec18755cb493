/* Reset, traps, frames and the stack check for RV32 in machine mode. A frame saves sp, ra and s0 to s11.
 * The ABI is ilp32 even with an FPU, so no call preserves a floating-point register. */
#include "cpu/macros.h"

#ifndef BT_ESP32C3
    .section .vectors, "ax", %progbits
    .global _start
    .type _start, %function
_start:
    csrw mie, zero /* first, since a boot loader may have left interrupts on */
    la sp, bt_stack_end
    la t0, bt_hard_fault
    csrw mtvec, t0
#ifdef __riscv_flen
    li t0, 1 << 13 /* FS: the floating-point unit is on */
    csrs mstatus, t0
#endif
#if defined(__riscv_flen) || defined(__riscv_zfinx)
    csrw fcsr, zero /* round to nearest */
#endif
    csrsi mstatus, 8 /* MIE: from here on, only a critical section or a handler clears it */
    tail bt_reset
end _start
#endif

function bt_hard_fault
    la a0, 1f
    csrr a1, mepc
#ifdef BT_TRACES
    /* A stack that has its whole reserve left is kept, since it has the frames. */
    mv a2, sp
    mv a3, ra
    la t0, bt_stack_limit
    bgeu sp, t0, 2f
    li a2, 0
    la sp, bt_stack_end
2:  tail bt_report_crash
#else
    la sp, bt_stack_end
    tail bt_report_fault
#endif
    .pushsection .rodata.bt_hard_fault, "a", %progbits
1:  .asciz "hard fault"
    .popsection
end bt_hard_fault

.macro each_saved instruction, frame
    .set offset, 12
    .irp register, sp, ra, s0, s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11
    \instruction \register, offset(\frame)
    .set offset, offset + 4
    .endr
.endm

function bt_try
    la a1, bt_thread
    lw a2, 0(a1)
    sw a0, 0(a1)
    sw a2, 0(a0)
    sw zero, 4(a0)
    lw a2, 8(a1)
    sw a2, 8(a0)
    each_saved sw, a0
    li a0, 0
    ret
end bt_try

function bt_throw
    la a1, bt_thread
#if defined(BT_THREADS) || defined(BT_LIBRARY)
    lw a2, 12(a1)
#else
    la a2, bt_stack_limit
#endif
    sw a2, 4(a1)
    lw a2, 0(a1)
    bnez a2, 1f
    call bt_unreachable
1:  sw a0, 4(a2)
    lw a0, 8(a2)
    sw a0, 8(a1)
    each_saved lw, a2
    li a0, 1
    ret
end bt_throw

/* Returns through t0 and changes only t1. An overflow first drops what lies below the innermost
 * frame, which the throw would drop anyway: the caller's locals may be larger than the reserve. With traces
 * it drops only the roots if it can, and the trap seems to be called by the function that overflowed. */
function bt_check_stack
    lw t1, bt_thread + 4
    bltu sp, t1, 1f
    jr t0
1:  la a1, bt_thread
    sw zero, 4(a1)
    lw a0, 0(a1)
#ifdef BT_TRACES
    addi a2, sp, OVERFLOW_SLACK
    bltu a2, t1, 3f
    beqz a0, 4f
    lw a0, 8(a0)
4:  sw a0, 8(a1)
    mv ra, t0
    tail bt_throw_stack_overflow
3:
#endif
    la sp, bt_stack_end
    beqz a0, 2f
    lw sp, 12(a0)
    lw a0, 8(a0)
2:  sw a0, 8(a1)
    call bt_throw_stack_overflow
end bt_check_stack

/* The debugger recognises exactly these three instructions, uncompressed and within one page. */
function bt_semihosting_request
    .option push
    .option norelax
    .option norvc
    .balign 16
    slli zero, zero, 0x1F
    ebreak
    srai zero, zero, 7
    .option pop
    ret
end bt_semihosting_request

/* Continues the stub of a dispatcher, as toolchain/image/data_objects.py describes. Its table is at t2. */
function bt_dispatch
    lw t0, 0(a0)
    lhu t0, 4(t0)
#ifdef BT_ESP32C3
1:  lw t1, 0(t2) /* The table is on the instruction bus, which gives only whole words. */
    srli t1, t1, 16
#else
1:  lhu t1, 2(t2)
#endif
    addi t2, t2, 8
    bltu t1, t0, 1b
    lw t1, -4(t2)
    jr t1
end bt_dispatch

#ifdef BT_THREADS
function bt_thread_start
    call bt_thread_main
end bt_thread_start
#endif
