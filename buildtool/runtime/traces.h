/* Stack traces: how generated code marks its calls, and the @Native methods of bt.internal.Frames.
 *
 * A mark takes no room in the code. It precedes a call in the same basic block, so the last mark before a return
 * address is that of the call. It holds the number of a site, which codegen/sites.py describes. */
#ifdef BT_TRACES
#define BT_HAS_TRACES 1

/* Clang's assembler gives a pending line of debug information to the next data, which must be in the code. */
#if defined(__clang__) && (defined(BT_DEBUG) || defined(BT_RELEASE) || defined(BT_SANITIZE))
#define BT_TAKE_LINE ".ascii \"\"\n"
#else
#define BT_TAKE_LINE ""
#endif
/* One instruction, as far as the compiler's estimate of branch distances goes. */
__asm__(".macro bt_mark site\n" BT_TAKE_LINE
        "1: .pushsection .debug_bt_marks, \"\", %progbits\n"
        ".long 1b, \\site\n"
        ".popsection\n"
        ".endm");
#define BT_MARK(site) __asm__ volatile("bt_mark " #site)

/* Two equal calls that became one would have the line of either. GCC is told so by flags. */
#ifdef __clang__
#define BT_APART __attribute__((nomerge))
#else
#define BT_APART
#endif

#ifdef BT_RELEASE
/* Only debug information can tell what was inlined where, and it has the lines too. */
#define BT_AT(site, ...) do { BT_APART __VA_ARGS__; } while (0)
#define BT_HAS_SITES
#else
#define BT_AT(site, ...) do { BT_MARK(site); BT_APART __VA_ARGS__; } while (0)
#ifdef __clang__
#define BT_HAS_SITES __attribute__((noinline))
#else
#define BT_HAS_SITES __attribute__((noipa))
#endif
#endif

#define BT_SPRING_IF(condition, site, trap) do { if (condition) BT_AT(site, trap); } while (0)
#define bt_check_null_at(site, object) BT_SPRING_IF(!(object), site, bt_throw_null_pointer())
#define bt_check_index_at(site, index, length) \
    BT_SPRING_IF((uint32_t)(index) >= (uint32_t)(length), site, bt_throw_array_index(index, length))
#define bt_check_divisor_at(site, divisor) BT_SPRING_IF(!(divisor), site, bt_throw_division_by_zero())
#define bt_check_long_divisor_at bt_check_divisor_at
#define bt_check_size_at(site, length) BT_SPRING_IF((length) < 0, site, bt_throw_negative_size(length))
/* A line can have several, each with a message of its own, so even a release marks these. */
#define bt_check_described_null_at(site, object) \
    do { if (!(object)) { BT_MARK(site); BT_APART bt_throw_described_null(); } } while (0)

BT_TRAP bt_throw_described_null(void);

/* As bt_new, and records the frames of the caller. Capturing them in the constructor would let every constructor of
 * an exception collect, and so make every method that throws keep roots. */
bt_ref bt_new_throwable(const bt_class *type);
#else
#define BT_HAS_TRACES 0
#endif

/* Without traces a coarse analysis still leaves calls of these, in branches that the compiler drops. */
void bt_record_frames(bt_ref exception);
int32_t bt_frame_count(bt_ref exception);
int32_t bt_frame_address(bt_ref exception, int32_t index);
void bt_report_frames(bt_ref exception, int32_t relation);
bt_ref bt_null_reference_to(uintptr_t address);
/* A trap calls it, so the address is that of the check. */
#define bt_null_reference() bt_null_reference_to((uintptr_t)__builtin_return_address(0))
int32_t bt_trace_table_byte(int32_t offset);
void bt_require_frame_names(void);
void bt_require_null_messages(void);

/* Only without optimisation does a debugger meet the lines of the project's methods in their order. */
#if !defined(BT_DEBUG)
#define BT_OWN
#elif defined(__clang__)
#define BT_OWN __attribute__((optnone, noinline))
#else
#define BT_OWN __attribute__((optimize("O0")))
#endif
