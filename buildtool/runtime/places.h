/* Takes the place of runtime.h in a unit with the project's own methods, and marks the lines that can throw.
 *
 * A mark takes no room in the code. It follows a call in the same basic block, so the first mark at or after a
 * return address is that of the call. toolchain/image/throw_sites.py turns the marks into the table for places.c. */
#define BT_MARKS_PLACES
#include "runtime.h"

/* Only then does a debugger meet the lines in their order. */
#if defined(BT_DEBUG) && defined(__clang__)
#pragma clang optimize off
#elif defined(BT_DEBUG)
#pragma GCC optimize("O0")
#endif

/* A marked function declares its own file. In a batch it has none, and its lines are only counted: the toolchain puts
 * the real ones into the marks. It also counts its marks anew there, so that the functions before it leave no trace. */
enum { bt_file, bt_marks_before = 0 };
#define BT_COUNT_MARKS_ANEW enum { bt_marks_before = __COUNTER__ }

#ifdef BT_PLACES
/* One instruction, as far as the compiler's estimate of branch distances goes. */
__asm__(".macro bt_mark line, file\n"
        "1: .pushsection .debug_bt_marks, \"\", %progbits\n"
        ".long 1b, \\line, \\file\n"
        ".popsection\n"
        ".endm");

/* The linker script gathers these sections, and the linker never folds one whose name is a C identifier. */
#define BT_MARKED(symbol) __attribute__((noinline, section("bt_code_" #symbol)))
/* The counter keeps GCC from merging two marks of one line, which would part one of them from its call. */
#define BT_MARK() \
    __asm__ volatile("bt_mark %c0, %c1" : : "i"(__LINE__), "i"(bt_file), "i"(__COUNTER__ - bt_marks_before))
#define BT_FILE_NAME(...) \
    __asm__(".pushsection .debug_bt_files, \"\", %progbits; .byte " #__VA_ARGS__ ", 0; .popsection")

/* In such a unit the compiler believes that these return, or it would drop the mark. */
#define BT_SPRING(call) do { call; BT_MARK(); __builtin_unreachable(); } while (0)
#define BT_SPRING_IF(condition, call) do { if (condition) BT_SPRING(call); } while (0)

#undef bt_throw
#define bt_throw(exception) BT_SPRING(bt_raise(exception))
#define bt_throw_unavailable(message) BT_SPRING(bt_throw_unavailable(message))
#define bt_check_null(object) BT_SPRING_IF(!(object), bt_throw_null_pointer())
#define bt_check_index(index, length) \
    BT_SPRING_IF((uint32_t)(index) >= (uint32_t)(length), bt_throw_array_index(index, length))
#define bt_check_divisor(divisor) BT_SPRING_IF(!(divisor), bt_throw_division_by_zero())
#define bt_check_long_divisor bt_check_divisor
#define bt_check_size(length) BT_SPRING_IF((length) < 0, bt_throw_negative_size(length))
#else
#define BT_MARKED(symbol)
#define BT_MARK() ((void)0)
#define BT_FILE_NAME(...) struct bt_class
#endif
