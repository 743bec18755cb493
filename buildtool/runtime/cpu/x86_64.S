/* Entry and frames for x86-64. A frame saves rsp, the return address, rbx, rbp and r12 to r15. */
#include "cpu/macros.h"

function _start
    mov %rsp, %rdi
    lea bt_stack_end(%rip), %rsp
    xor %ebp, %ebp
    call bt_reset
end _start

function bt_try
    mov bt_thread(%rip), %rax
    mov %rax, (%rdi)
    mov %rdi, bt_thread(%rip)
    mov bt_thread+16(%rip), %rax
    mov %rax, 16(%rdi)
    lea 8(%rsp), %rax
    mov %rax, 24(%rdi)
    mov (%rsp), %rax
    mov %rax, 32(%rdi)
    mov %rbx, 40(%rdi)
    mov %rbp, 48(%rdi)
    mov %r12, 56(%rdi)
    mov %r13, 64(%rdi)
    mov %r14, 72(%rdi)
    mov %r15, 80(%rdi)
    xor %eax, %eax
    mov %rax, 8(%rdi)
    ret
end bt_try

function bt_throw
#if defined(BT_THREADS) || defined(BT_LIBRARY)
    mov bt_thread+24(%rip), %rax
#else
    lea bt_stack_limit(%rip), %rax
#endif
    mov %rax, bt_thread+8(%rip)
    mov bt_thread(%rip), %rdx
    test %rdx, %rdx
    jz bt_unreachable
    mov %rdi, 8(%rdx)
    mov 16(%rdx), %rax
    mov %rax, bt_thread+16(%rip)
    mov 24(%rdx), %rsp
    mov 40(%rdx), %rbx
    mov 48(%rdx), %rbp
    mov 56(%rdx), %r12
    mov 64(%rdx), %r13
    mov 72(%rdx), %r14
    mov 80(%rdx), %r15
    mov $1, %eax
    jmp *32(%rdx)
end bt_throw

/* Drops what lies below the innermost frame, which the throw would drop anyway. With traces it drops only the roots if
 * it can, and the trap's callers are those of the function that overflowed. */
function bt_stack_overflow
#ifdef BT_TRACES
    push %rbp
    mov %rsp, %rbp
    and $-16, %rsp
    lea 32 * OVERFLOW_SLACK(%rsp), %rdx
    cmp bt_thread+8(%rip), %rdx
    jb 2f
    movq $0, bt_thread+8(%rip)
    mov bt_thread(%rip), %rax
    test %rax, %rax
    jz 1f
    mov 16(%rax), %rax
    jmp 1f
2:  xor %ebp, %ebp
#endif
    movq $0, bt_thread+8(%rip)
    mov bt_thread(%rip), %rax
    lea bt_stack_end(%rip), %rsp
    test %rax, %rax
    jz 1f
    mov 24(%rax), %rsp
    mov 16(%rax), %rax
1:  mov %rax, bt_thread+16(%rip)
    call bt_throw_stack_overflow
end bt_stack_overflow

function bt_system_call
    mov %r8, %rax
    mov %rcx, %r10
    syscall
    ret
end bt_system_call

/* Continues the stub of a dispatcher, as toolchain/image/data_objects.py describes. Its table is at r11. */
function bt_dispatch
    mov (%rdi), %rax
    movzwl 8(%rax), %eax
1:  add $16, %r11
    cmp -14(%r11), %ax
    ja 1b
    jmp *-12(%r11)
end bt_dispatch

#ifdef BT_THREADS
function bt_thread_start
    call bt_thread_main
end bt_thread_start
#endif
