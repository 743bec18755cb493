/* The three schemes, as macros that stand for what a code generator would write.
 *
 * ROOTS opens a function's slots and LEAVE closes them. SAVE fills a slot, and RELOAD reads it after a call. CLEAR
 * names a slot that is dead or unwritten at the next call. CALL wraps a call that can collect, with its live slots. */
#include "runtime.h"

typedef struct object {
    /* An odd header holds the counts of references and words. An even one is the address of the copy. */
    uintptr_t header;
    union { struct object *ref; uint32_t number; } fields[];
} *ref;
#define REF(object, index) ((object)->fields[index].ref)
#define NUMBER(object, index) ((object)->fields[index].number)

typedef struct record { struct record *outer; uint32_t count; } record;
extern record *chain;
ref allocate(uint32_t references, uint32_t words);
uint32_t run(void);

#ifdef NO_INLINING
#define COLLECTS __attribute__((noinline)) static
#else
#define COLLECTS static
#endif

#if defined(LINKED)
#define ROOTS(n) \
    struct { record head; ref slots[n]; } frame; \
    ref *slots = frame.slots; \
    frame.head = (record){chain, n}; \
    chain = &frame.head
#define LEAVE() (chain = frame.head.outer)
#define CLEAR(slot) (slots[slot] = NULL)
#define CALL(live, call) call
#elif defined(MAPPED)
/* An assembler macro counts as one instruction in the compiler's estimate of branch distances. */
__asm__(".macro root_mark base, live\n"
        "1: .pushsection .debug_root_marks, \"\", %progbits\n"
        ".long 1b\n .ascii \"\\base\"\n .short \\live\n"
        ".popsection\n"
        ".endm");
/* C cannot name a local's offset, and clang for Arm puts even an "m" operand in a register. So the mark names the
 * register, and the script reads the instruction that set it. This also tells the compiler that calls use the slots. */
#define ROOTS(n) ref slots[n]; __asm__ volatile("root_mark %0, 0" : : "l"(slots) : "memory")
#define LEAVE() ((void)0)
#define CLEAR(slot) ((void)0)
#ifdef NO_FENCE
#define FENCE() ((void)0)
#else
/* No two fences are equal, so equal calls at the start of two branches cannot be hoisted away from their marks. */
#define FENCE() __asm__ volatile("" : : "i"(__COUNTER__))
#endif
/* The clobber keeps the slots from being reused or reloaded before the mark. */
#define CALL(live, call) \
    FENCE(); \
    call; \
    __asm__ volatile("root_mark no, %c0" : : "i"(live), "i"(__COUNTER__) : "memory")
#endif

#if defined(LINKED) || defined(MAPPED)
#define SAVE(slot, variable) (slots[slot] = variable)
#define RELOAD(slot, variable) (variable = slots[slot])
#else
#define ROOTS(n)
#define LEAVE()
#define CLEAR(slot)
#define CALL(live, call) call
#define SAVE(slot, variable)
#define RELOAD(slot, variable)
#endif
