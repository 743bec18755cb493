/* How a function shows the collector the references that it holds across a call that can collect.
 *
 * It keeps them in slots in its own frame, and links that into the thread's chain. The slots' address has then
 * escaped, so by the rules of C the compiler stores them before each call and reads them again afterwards. */

typedef struct bt_roots {
    struct bt_roots *outer;
    /* That many slots follow. */
    uintptr_t count;
} bt_roots;

/* With strict aliasing, a type of their own tells the compiler that no store to an object changes a slot. */
struct bt_slot { bt_ref value; };

#define BT_ROOTS(count) struct { bt_roots head; struct bt_slot slots[count]; } roots
#define BT_SLOT(index) roots.slots[index].value
/* The slots start as null. A throw pops the frames that it leaves. */
#define BT_PUSH_ROOTS() bt_push(&roots.head, sizeof roots.slots / sizeof *roots.slots)
#define BT_POP_ROOTS() bt_pop(&roots.head)

#if defined(__arm__) && !defined(BT_FOR_SPEED)
/* These calls leave r0 and r1 alone, where arguments and results are. That halves what a frame costs in flash. */
BT_INLINE void bt_push(bt_roots *frame, uintptr_t count) {
    register bt_roots *address __asm__("r3") = frame;
    register uintptr_t slots __asm__("r2") = count;
    __asm__ volatile("bl bt_push_roots" : "+r"(address), "+r"(slots) : : "ip", "lr", "cc", "memory");
}

BT_INLINE void bt_pop(bt_roots *frame) { __asm__ volatile("bl bt_pop_roots" : : : "r2", "r3", "ip", "lr", "memory"); }
#else
BT_INLINE void bt_push(bt_roots *frame, uintptr_t count) {
    frame->outer = bt_thread.roots;
    frame->count = count;
    for (uintptr_t i = 0; i < count; i++) ((struct bt_slot *)(frame + 1))[i].value = BT_NULL;
    bt_thread.roots = frame;
}

BT_INLINE void bt_pop(bt_roots *frame) { bt_thread.roots = frame->outer; }
#endif
