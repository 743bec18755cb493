/* Stacks for threads, and class initialisation among them. The scheduler is java.lang.Scheduler.
 *
 * A switch is a throw to another stack: bt_try saves the registers in a frame, and bt_throw resumes
 * the frame that the other thread left. A new thread starts from a frame that is made by hand.
 */
#include "internal.h"

#include "heap.h"

/* Where a frame keeps the return address, and what a walk of the stack starts from. */
#if defined(__arm__)
enum { SAVED_PC = 9, SAVED_WALK = 0 };
#elif defined(__aarch64__)
enum { SAVED_PC = 12, SAVED_WALK = 11 };
#elif defined(__x86_64__)
enum { SAVED_PC = 1, SAVED_WALK = 3 };
#else
enum { SAVED_PC = 1, SAVED_WALK = 0 };
#endif
enum { SAVED_SP = 0, STACK_ALIGNMENT = 16 };

/* The toolchain defines these sizes. Each includes the reserve. */
extern char bt_thread_stack_default[], bt_thread_stack_least[], bt_thread_stack_reserve[];
extern char bt_stack_limit[];

/* Calls bt_thread_main. It is assembly, because that is where a walk of the stack ends. */
void bt_thread_start(void);

/* A class whose initialiser a thread is running. */
typedef struct claim {
    const uint8_t *state;
    const struct claim *outer;
} claim;

typedef struct context {
    struct context *next;
    /* Of a thread that is not running: its registers and its roots. */
    bt_frame *frame;
    /* Both are NULL for the main thread. */
    bt_ref stack;
    const char *end;
    uintptr_t floor;
    const claim *claims;
} context;

/* Lies just above a thread's stack. */
typedef struct {
    bt_frame first;
    context context;
} stack_head;

/* It heads the list of those whose threads have started and not ended. */
static context main_context;
static context *running = &main_context;
/* The threads that have ended since the last collection, whose stacks are still intact. */
static context *ended;

static const bt_class stack_class = {.size = 1, .kind = BT_PRIMITIVE_ARRAY, .trailer = BT_PINNABLE};

static stack_head *head_of(bt_ref stack) {
    uintptr_t end = (uintptr_t)BT_ELEMENTS(char, stack) + BT_LENGTH(stack);
    return (stack_head *)((end - sizeof(stack_head)) & -(uintptr_t)STACK_ALIGNMENT);
}

void bt_threads_begin(void) { main_context.floor = (uintptr_t)bt_stack_limit; }

int32_t bt_thread_stack_bytes(int32_t size) {
    uintptr_t bytes = size ? (uintptr_t)size : (uintptr_t)bt_thread_stack_default;
    if (bytes < (uintptr_t)bt_thread_stack_least) bytes = (uintptr_t)bt_thread_stack_least;
    return (int32_t)(bytes + sizeof(stack_head) + STACK_ALIGNMENT);
}

int32_t bt_thread_stack_is_half_free(void) {
    char here;
    return (uintptr_t)&here > running->floor + ((uintptr_t)running->end - running->floor) / 2;
}

/* Stacks gather at the end of the heap, where they leave the rest in one piece. So the room of a thread that has ended
 * is used before any lower: as it is if it has the right length, and otherwise after a collection has freed it. */
static bt_ref room_for_stack(int32_t length) {
    size_t size = bt_rounded(sizeof(bt_array) + (size_t)length + stack_class.trailer);
    context **highest = NULL;
    for (context **link = &ended; *link; link = &(*link)->next) {
        if (!highest || *link > *highest) highest = link;
    }
    if (!highest) return (bt_ref)bt_make_high_room(size, NULL);
    bt_ref left = (*highest)->stack, higher = (bt_ref)bt_make_high_room(size, (char *)left);
    if (higher) return higher;
    if (BT_LENGTH(left) == length) {
        *highest = (*highest)->next;
        return left;
    }
    bt_collect();
    return (bt_ref)bt_make_high_room(size, NULL);
}

bt_ref bt_new_thread_stack(int32_t length) {
    bt_ref stack = room_for_stack(length);
    *(bt_array *)stack = (bt_array){{&stack_class}, length};
    *bt_pins_of(stack, &stack_class) = (bt_pins){.by_c = 1};
    stack_head *head = memset(head_of(stack), 0, sizeof *head);
    head->first.saved[SAVED_SP] = (uintptr_t)head;
    head->first.saved[SAVED_PC] = (uintptr_t)bt_thread_start;
    head->context.frame = &head->first;
    head->context.stack = stack;
    head->context.end = (const char *)head;
    head->context.floor = (uintptr_t)BT_ELEMENTS(char, stack) + (uintptr_t)bt_thread_stack_reserve;
    head->context.next = main_context.next;
    main_context.next = &head->context;
    return stack;
}

void bt_thread_switch(bt_ref stack, int32_t has_ended) {
    bt_frame frame;
    if (bt_try(&frame)) {
        bt_leave(&frame);
        return;
    }
    running->frame = &frame;
    if (has_ended) {
        context *before = &main_context;
        while (before->next != running) before = before->next;
        before->next = running->next;
        running->next = ended;
        ended = running;
    }
    running = stack ? &head_of(stack)->context : &main_context;
    bt_thread.frame = running->frame;
    bt_thread.stack_floor = running->floor;
    bt_throw(NULL);
}

#ifdef BT_TRACES
void bt_record_thread_frames(bt_ref exception, bt_ref stack) {
    const bt_frame *left = (stack ? &head_of(stack)->context : &main_context)->frame;
    bt_cursor at = {left->saved[SAVED_PC], (const char *)left->saved[SAVED_WALK]};
#if __SIZEOF_POINTER__ == 8
    at.handler = left;
#endif
    bt_record_callers(exception, at);
}
#endif

bool bt_next_stack(const void **cursor, bt_stack *stack) {
    const context *at = *cursor = *cursor ? ((const context *)*cursor)->next : &main_context;
    ended = NULL;
    if (!at) return false;
    const char *start = at->stack ? BT_ELEMENTS(char, at->stack) : NULL;
    *stack = (bt_stack){at == running ? bt_thread.roots : at->frame->roots, start, at->end};
    return true;
}

/* As in control.c, but the class is BT_INITIALIZING meanwhile, and other threads wait for it. */
void bt_initialize(uint8_t *state, const bt_class *type, void (*body)(void)) {
    while (*state == BT_INITIALIZING) {
        for (const claim *held = running->claims; held; held = held->outer) {
            if (held->state == state) return;
        }
        bt_await_initializers();
    }
    if (*state == BT_INITIALIZED) return;
    if (*state == BT_FAILED) bt_throw_class_unusable(BT_CLASS(*type));
#ifndef BT_RELEASE
    BT_CHECK_STACK();
#endif
    bt_frame frame;
    const claim own = {state, running->claims};
    running->claims = &own;
    *state = BT_INITIALIZING;
    if (!bt_try(&frame)) body();
    bt_leave(&frame);
    running->claims = own.outer;
    *state = frame.exception ? BT_FAILED : BT_INITIALIZED;
    bt_initializer_ended();
    if (frame.exception) bt_throw_initializer_failed(frame.exception);
}

__attribute__((weak)) void bt_threads_idle(int64_t nanoseconds) { bt_idle(nanoseconds); }

__attribute__((weak)) int32_t bt_platform_can_read(void) { return -1; }
