/* Entry, frames and the stack check for AArch64. A frame saves sp, x19 to x30 and d8 to d15. */
#include "cpu/macros.h"

.macro address register, symbol
    adrp \register, \symbol
    add \register, \register, :lo12:\symbol
.endm

.macro each_saved instruction, frame
    \instruction x19, x20, [\frame, #32]
    \instruction x21, x22, [\frame, #48]
    \instruction x23, x24, [\frame, #64]
    \instruction x25, x26, [\frame, #80]
    \instruction x27, x28, [\frame, #96]
    \instruction x29, x30, [\frame, #112]
    \instruction d8, d9, [\frame, #128]
    \instruction d10, d11, [\frame, #144]
    \instruction d12, d13, [\frame, #160]
    \instruction d14, d15, [\frame, #176]
.endm

function _start
    mov x0, sp
    address x1, bt_stack_end
    mov sp, x1
    mov x29, #0
    bl bt_reset
end _start

function bt_try
    address x1, bt_thread
    ldr x2, [x1]
    str x0, [x1]
    stp x2, xzr, [x0]
    ldr x1, [x1, #16]
    mov x2, sp
    stp x1, x2, [x0, #16]
    each_saved stp, x0
    mov w0, #0
    ret
end bt_try

function bt_throw
    address x1, bt_thread
#if defined(BT_THREADS) || defined(BT_LIBRARY)
    ldr x2, [x1, #24]
#else
    address x2, bt_stack_limit
#endif
    str x2, [x1, #8]
    ldr x3, [x1]
    cbnz x3, 1f
    bl bt_unreachable
1:  str x0, [x3, #8]
    ldp x0, x2, [x3, #16]
    str x0, [x1, #16]
    mov sp, x2
    each_saved ldp, x3
    mov w0, #1
    ret
end bt_throw

/* Changes only x16, x17 and the flags. An overflow first drops what lies below the innermost frame,
 * which the throw would drop anyway. With traces it drops only the roots if it can, and the trap seems to be called
 * by the function that overflowed. */
function bt_check_stack
    address x16, bt_thread
    ldr x17, [x16, #8]
    cmp sp, x17
    b.lo 1f
    ret
1:  str xzr, [x16, #8]
    address x0, bt_stack_end
    ldr x1, [x16]
    cbz x1, 2f
    ldp x1, x0, [x1, #16]
2:  str x1, [x16, #16]
#ifdef BT_TRACES
    mov x1, #32 * OVERFLOW_SLACK
    add x1, sp, x1
    cmp x1, x17
    b.lo 3f
    b bt_throw_stack_overflow
3:  mov x29, #0
#endif
    mov sp, x0
    bl bt_throw_stack_overflow
end bt_check_stack

function bt_system_call
    mov x8, x4
    svc #0
    ret
end bt_system_call

/* Continues the stub of a dispatcher, as toolchain/image/data_objects.py describes. Its table is at x9. */
function bt_dispatch
    ldr x10, [x0]
    ldrh w10, [x10, #8]
1:  ldrh w11, [x9, #6]
    add x9, x9, #16
    cmp w10, w11
    b.hi 1b
    ldr x16, [x9, #-8]
    br x16
end bt_dispatch

#ifdef BT_THREADS
function bt_thread_start
    bl bt_thread_main
end bt_thread_start
#endif
