/* Checks, exceptions and class initialisation. */

/* The stack analysis knows a trap by its name, so none may be inlined. */
#define BT_TRAP __attribute__((noinline, cold)) _Noreturn void

/* Generated code defines these. bt_main does not return, and a trap exists only if a check can spring it. */
void bt_main(void);
BT_TRAP bt_throw_null_pointer(void);
BT_TRAP bt_throw_division_by_zero(void);
BT_TRAP bt_throw_array_index(int32_t index, int32_t length);
BT_TRAP bt_throw_negative_size(int32_t length);
BT_TRAP bt_throw_array_store(bt_ref stored);
BT_TRAP bt_throw_class_cast(bt_ref actual, bt_ref wanted);
BT_TRAP bt_throw_stack_overflow(void);
BT_TRAP bt_throw_out_of_memory(int32_t asked, int32_t live);
BT_TRAP bt_throw_initializer_failed(bt_ref cause);
BT_TRAP bt_throw_unavailable(bt_ref message);
BT_TRAP bt_throw_class_unusable(bt_ref type);

BT_INLINE void bt_check_null(bt_ref object) {
    if (!object) bt_throw_null_pointer();
}

BT_INLINE void bt_check_index(int32_t index, int32_t length) {
    if ((uint32_t)index >= (uint32_t)length) bt_throw_array_index(index, length);
}

BT_INLINE void bt_check_divisor(int32_t divisor) {
    if (!divisor) bt_throw_division_by_zero();
}

BT_INLINE void bt_check_long_divisor(int64_t divisor) {
    if (!divisor) bt_throw_division_by_zero();
}

BT_INLINE void bt_check_size(int32_t length) {
    if (length < 0) bt_throw_negative_size(length);
}

/* Each processor has its count of registers that a call preserves, with the stack pointer and return address. */
#if defined(__arm__)
#if defined(__ARM_FP)
#define BT_SAVED_WORDS 26
#else
#define BT_SAVED_WORDS 10
#endif
#if defined(BT_FOR_SPEED) && !defined(BT_LIBRARY) && !defined(BT_THREADS) && __ARM_ARCH_ISA_THUMB >= 2
extern char bt_stack_limit[];
#define BT_COMPARE_STACK() \
    __asm__ volatile("cmp sp, %0; it lo; bllo bt_check_stack" : : "r"(bt_stack_limit) : "ip", "lr", "cc", "memory")
#else
#define BT_COMPARE_STACK() __asm__ volatile("bl bt_check_stack" : : : "ip", "lr", "cc", "memory")
#endif
#elif defined(__riscv)
#define BT_SAVED_WORDS 14
#ifdef BT_TRACES
/* The function must have built its frame, since the trace of an overflow leads through it. */
#define BT_COMPARE_STACK() __asm__ volatile("call t0, bt_check_stack" : : : "t0", "t1", "ra", "memory")
#else
#define BT_COMPARE_STACK() __asm__ volatile("call t0, bt_check_stack" : : : "t0", "t1", "memory")
#endif
#elif defined(__x86_64__)
#define BT_SAVED_WORDS 8
#ifdef BT_TRACES
/* The trace of an overflow needs a return address, and the function's frame. */
#define BT_COMPARE_STACK() \
    __asm__ volatile("cmp bt_thread+8(%%rip), %%rsp; jae 1f; call bt_stack_overflow; 1:" \
                     : : "r"(__builtin_frame_address(0)) : "cc", "memory")
#else
#define BT_COMPARE_STACK() __asm__ volatile("cmp bt_thread+8(%%rip), %%rsp; jb bt_stack_overflow" : : : "cc", "memory")
#endif
#elif defined(__aarch64__)
#define BT_SAVED_WORDS 21
#define BT_COMPARE_STACK() __asm__ volatile("bl bt_check_stack" : : : "x16", "x17", "lr", "cc", "memory")
#endif

#ifdef BT_RELEASE
/* Runs after the function's last call, which is therefore no tail call. The compiler ignores BT_RECURSIVE's
 * request for that if it has already seen a call through a plain prototype. */
BT_INLINE void bt_keep_frame(const char *unused) { __asm__ volatile(""); }
#define BT_CHECK_STACK() __attribute__((cleanup(bt_keep_frame))) char bt_checked; BT_COMPARE_STACK()
#else
#define BT_CHECK_STACK() BT_COMPARE_STACK()
#endif

/* Two paths that join at once, and take no instruction. For each loop, LLVM looks at every condition back to the
 * nearest join, so without these its time grows with the cube of the loops in a function. */
#define BT_JOIN() do { __label__ joined; __asm__ goto("" : : : : joined); __asm__ volatile(""); joined:; } while (0)

/* As with setjmp, a local that changes after bt_try and is read after a throw must be volatile. */
typedef struct bt_frame {
    struct bt_frame *outer;
    /* It is no root, so it must be read before anything allocates. */
    bt_ref volatile exception;
    /* What a throw sets the thread's chain of roots back to. */
    struct bt_roots *roots;
    uintptr_t saved[BT_SAVED_WORDS];
} bt_frame;

/* The assembly files know this layout and that of bt_frame. */
extern struct bt_thread {
    /* The innermost, or NULL. */
    bt_frame *frame;
    /* Zero while the stack's reserve is open, which lasts until the next throw. */
    uintptr_t stack_limit;
    /* The innermost, or NULL. */
    struct bt_roots *roots;
#if defined(BT_THREADS) || defined(BT_LIBRARY)
    /* What a throw sets the limit to. */
    uintptr_t stack_floor;
#endif
} bt_thread;

/* Pushes the frame and returns 0. Returns 1 at every throw for which it is the innermost, and stays pushed. */
__attribute__((returns_twice)) int bt_try(bt_frame *frame);
void bt_leave(bt_frame *frame);
_Noreturn void bt_throw(bt_ref exception);
/* Leaves the frame and throws its exception. */
_Noreturn void bt_rethrow(bt_frame *frame);

/* A class counts as initialised while its initialiser runs, unless the program has threads. */
enum { BT_UNINITIALIZED, BT_INITIALIZED, BT_FAILED, BT_INITIALIZING };

void bt_initialize(uint8_t *state, const bt_class *type, void (*body)(void));

/* Reports an internal error and exits. */
_Noreturn void bt_unreachable(void);
