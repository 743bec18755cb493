/* Stands in for generated code: a few classes, the traps and a way to check. Each program follows this text. */
#include "runtime.h"

#define NOINLINE __attribute__((noinline))
#define COUNT(array) ((int32_t)(sizeof(array) / sizeof *(array)))

typedef struct {
    bt_object header;
    bt_ref left, right;
    int32_t value;
    /* For the collector: a word in a reference, and then a trailer. */
    void *link;
} node;

enum { NODE_SIZE = (sizeof(node) + BT_PINNABLE + BT_HASHED + 7) & -8 };

#define NODE(object) ((node *)(object))

static const uint16_t node_layout[] = {offsetof(node, left), offsetof(node, right), 0, offsetof(node, left), 0};
static const uint16_t reference_layout[] = {offsetof(node, link), offsetof(node, left), offsetof(node, right), 0};
static const uint16_t marker_subtypes[] = {3, 3, 6, 7, 0};

const bt_class object_class = {{0}, 1, 14, 8, BT_INSTANCE, 0, NULL, NULL};
const bt_class node_class = {{0}, 2, 3, NODE_SIZE, BT_INSTANCE, BT_PINNABLE | BT_HASHED, node_layout, NULL};
const bt_class leaf_class = {{0}, 3, 3, NODE_SIZE, BT_INSTANCE, 0, node_layout, NULL};
const bt_class error_class = {{0}, 4, 4, NODE_SIZE, BT_INSTANCE, 0, node_layout, NULL};
const bt_class marker_interface = {{0}, 5, 5, 0, BT_INSTANCE, 0, NULL, marker_subtypes};
const bt_class weak_class = {{0}, 6, 6, NODE_SIZE, BT_WEAK, 0, reference_layout, NULL};
const bt_class soft_class = {{0}, 7, 7, NODE_SIZE, BT_SOFT, 0, reference_layout, NULL};
const bt_class bt_class_String = {{0}, 8, 8, 0, BT_STRING, 0, NULL, NULL};
const bt_class byte_array = {{0}, 9, 9, 1, BT_PRIMITIVE_ARRAY, BT_PINNABLE | BT_HASHED, NULL, NULL};
const bt_class long_array = {{0}, 10, 10, 8, BT_PRIMITIVE_ARRAY, 0, NULL, NULL};
const bt_class object_array = {{0}, 11, 14, sizeof(bt_ref), BT_REFERENCE_ARRAY, 0, &object_class, NULL};
const bt_class node_array = {{0}, 12, 12, sizeof(bt_ref), BT_REFERENCE_ARRAY, 0, &node_class, NULL};
const bt_class node_matrix = {{0}, 13, 13, sizeof(bt_ref), BT_REFERENCE_ARRAY, 0, &node_array, NULL};
const bt_class node_cube = {{0}, 14, 14, sizeof(bt_ref), BT_REFERENCE_ARRAY, 0, &node_matrix, NULL};

enum { NULL_POINTER = 1, DIVISION, INDEX, SIZE, STORE, CAST, OVERFLOW, MEMORY, INITIALIZER, UNUSABLE, OTHER };

NOINLINE bt_ref new_of(const bt_class *type, bt_ref left, bt_ref right, int32_t value) {
    BT_ROOTS(2);
    BT_PUSH_ROOTS();
    BT_SLOT(0) = left;
    BT_SLOT(1) = right;
    bt_ref object = bt_new(type);
    BT_POP_ROOTS();
    *NODE(object) = (node){{type}, BT_SLOT(0), BT_SLOT(1), value};
    return object;
}

#define new_node(...) new_of(&node_class, __VA_ARGS__)

NOINLINE _Noreturn void fail(int32_t reason, bt_ref left, bt_ref right) {
    BT_CHECK_STACK();
    bt_throw(new_of(&error_class, left, right, reason));
}

void bt_throw_null_pointer(void) { fail(NULL_POINTER, NULL, NULL); }
void bt_throw_division_by_zero(void) { fail(DIVISION, NULL, NULL); }
void bt_throw_array_index(int32_t index, int32_t length) { fail(INDEX, NULL, NULL); }
void bt_throw_negative_size(int32_t length) { fail(SIZE, NULL, NULL); }
void bt_throw_array_store(bt_ref stored) { fail(STORE, stored, NULL); }
void bt_throw_class_cast(bt_ref actual, bt_ref wanted) { fail(CAST, actual, wanted); }
void bt_throw_stack_overflow(void) { fail(OVERFLOW, NULL, NULL); }
void bt_throw_initializer_failed(bt_ref cause) { fail(INITIALIZER, cause, NULL); }
void bt_throw_class_unusable(bt_ref type) { fail(UNUSABLE, type, NULL); }

int32_t asked_bytes, live_bytes;

void bt_throw_out_of_memory(int32_t asked, int32_t live) {
    asked_bytes = asked;
    live_bytes = live;
    fail(MEMORY, NULL, NULL);
}

/* A handler would follow this field, and from a node its left one. */
BT_ROOT bt_ref shared;
bt_ref *const bt_shared_fields[] = {&shared, NULL};

void print(int32_t stream, const char *text) {
    while (*text) bt_console_put(stream, *text++);
}

NOINLINE void check(int holds, const char *text) {
    if (holds) return;
    print(2, text);
    bt_exit(1);
}

#define CHECK(condition) check(condition, "failed: " #condition "\n")

BT_ROOT bt_ref caught;

#define CHECK_THROWS(reason, statement)         \
    do {                                        \
        bt_frame frame;                         \
        if (!bt_try(&frame)) {                  \
            statement;                          \
            check(0, "no throw: " #statement);  \
        }                                       \
        bt_leave(&frame);                       \
        caught = frame.exception;               \
        CHECK(NODE(caught)->value == (reason)); \
    } while (0)

uint32_t random_below(uint32_t limit) {
    static uint32_t state = 1;
    state = state * 1664525 + 1013904223;
    return (state >> 8) % limit;
}

/* Every test must leave the chain of roots as it found it. */
#define RUN(test) (test(), CHECK(!bt_thread.roots))

_Noreturn void pass(void) {
    print(1, "passed\n");
    bt_exit(0);
}
