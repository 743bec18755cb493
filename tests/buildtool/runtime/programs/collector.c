/* Runs in a heap of 128 KB. */
#include "heap.h"

static BT_ROOT bt_ref root;
static BT_INITIALIZED_ROOT bt_ref initialized_root = BT_CLASS(object_class);

/* Fills all free memory with ones, so that anything freed wrongly is damaged. */
static NOINLINE void churn(void) {
    for (uint32_t first = bt_heap.collections; bt_heap.collections - first < 2;) {
        int32_t length = random_below(4);
        bt_ref array = bt_new_array(&long_array, length);
        for (int32_t i = 0; i < length; i++) {
            CHECK(BT_ELEMENTS(int64_t, array)[i] == 0);
            BT_ELEMENTS(int64_t, array)[i] = -1;
        }
    }
}

static void roots_follow_their_objects(void) {
    BT_ROOTS(2);
    BT_PUSH_ROOTS();
    bt_new(&node_class);
    bt_ref before = root = new_node(BT_CLASS(node_class), NULL, 1);
    initialized_root = new_node(NULL, NULL, 2);
    BT_SLOT(0) = BT_SLOT(1) = new_node(root, NULL, 3);
    churn();
    CHECK(root != before && NODE(root)->value == 1 && NODE(root)->left == BT_CLASS(node_class));
    CHECK(NODE(initialized_root)->value == 2 && BT_SLOT(0) == BT_SLOT(1) && NODE(BT_SLOT(0))->left == root);
    BT_POP_ROOTS();
}

static void the_count_of_collections_may_wrap(void) {
    bt_heap.collections = UINT32_MAX - 2;
    for (int32_t round = 0; round < 3; round++) churn();
    CHECK(bt_heap.collections == 3 && NODE(root)->value == 1 && NODE(initialized_root)->value == 2);
}

/* Many objects wait at once: from an array of arrays, and along lists that run both ways. */
static void wide_and_deep_graphs_survive(void) {
    enum { ARRAY, BACKWARD, FORWARD, TAIL, SLOTS };
    BT_ROOTS(SLOTS);
    BT_PUSH_ROOTS();
    BT_SLOT(ARRAY) = bt_new_arrays(&node_matrix, 2, (int32_t[]){200, 1});
    BT_SLOT(FORWARD) = BT_SLOT(TAIL) = new_node(0, 0, 0);
    for (int32_t i = 0; i < 200; i++) {
        bt_ref made = new_node(new_node(BT_SLOT(ARRAY), NULL, -i), NULL, i);
        BT_ELEMENTS(bt_ref, BT_ELEMENTS(bt_ref, BT_SLOT(ARRAY))[i])[0] = made;
        made = new_node(0, 0, i);
        BT_SLOT(BACKWARD) = new_node(made, BT_SLOT(BACKWARD), i);
        made = new_node(new_node(0, 0, i), NULL, i);
        BT_SLOT(TAIL) = NODE(BT_SLOT(TAIL))->right = made;
        bt_new(&object_class);
    }
    churn();
    bt_ref backward = BT_SLOT(BACKWARD), forward = BT_SLOT(FORWARD);
    for (int32_t i = 0; i < 200; i++, backward = NODE(backward)->right) {
        node *element = NODE(BT_ELEMENTS(bt_ref, BT_ELEMENTS(bt_ref, BT_SLOT(ARRAY))[i])[0]);
        forward = NODE(forward)->right;
        CHECK(element->value == i && NODE(element->left)->value == -i && NODE(element->left)->left == BT_SLOT(ARRAY));
        CHECK(NODE(NODE(backward)->left)->value == 199 - i && NODE(NODE(forward)->left)->value == i);
    }
    BT_POP_ROOTS();
}

static bt_ref new_payload(int32_t tag) {
    int32_t length = tag % 97 ? tag % 23 : tag % 1500;
    bt_ref array = bt_new_array(&byte_array, length);
    for (int32_t i = 0; i < length; i++) BT_ELEMENTS(char, array)[i] = (char)(tag + i);
    return array;
}

/* Some payloads are pinned, and some are hashed. Neither an address nor a hash may change. */
static void random_mutation_damages_nothing(void) {
    enum { SLOTS = 200 };
    static void *addresses[SLOTS];
    static int32_t hashes[SLOTS];
    root = bt_new_array(&node_array, SLOTS);
    uint32_t before = bt_heap.collections;
    for (int32_t step = 1; step < 12000; step++) {
        int32_t slot = random_below(SLOTS);
        node *first = NODE(BT_ELEMENTS(bt_ref, root)[slot]);
        if (addresses[slot]) CHECK(BT_ELEMENTS(void, first->left) == addresses[slot]);
        if (hashes[slot]) CHECK(bt_identity_hash(first->left) == hashes[slot]);
        for (node *old = first; old; old = NODE(old->right)) {
            for (int32_t i = BT_LENGTH(old->left); i--;) {
                if (BT_ELEMENTS(char, old->left)[i] != (char)(old->value + i)) CHECK(!"a damaged array");
            }
        }
        bt_ref payload = new_payload(step);
        addresses[slot] = HAS_PINS && !random_below(8) ? bt_pinned_elements(payload) : NULL;
        hashes[slot] = random_below(2) ? bt_identity_hash(payload) : 0;
        bt_ref made = new_node(payload, random_below(2) ? BT_ELEMENTS(bt_ref, root)[random_below(SLOTS)] : NULL, step);
        BT_ELEMENTS(bt_ref, root)[slot] = made;
    }
    CHECK(bt_heap.collections - before > 5);
}

static void a_copy_has_its_own_hash_and_can_move(void) {
    root = bt_new_array(&byte_array, 5);
    int32_t hash = bt_identity_hash(root);
    if (HAS_PINS) bt_pinned_elements(root);
    bt_new(&object_class);
    bt_ref before = initialized_root = bt_copy(root);
    churn();
    CHECK(initialized_root != before && bt_identity_hash(initialized_root) != hash && bt_identity_hash(root) == hash);
}

static void what_a_handler_follows_stays_while_it_can(void) {
    bt_new(&object_class);
    root = new_node(0, 0, 1);
    bt_ref left = new_node(0, 0, 2), right = root, head = shared = root = new_node(left, right, 3);
    bt_collect();
    CHECK(shared == head && NODE(head)->left == left && NODE(head)->right != right);
    CHECK(NODE(NODE(head)->right)->value == 1);
    shared = NULL;
    bt_collect();
    CHECK(root != head && NODE(root)->left != left && NODE(NODE(root)->left)->value == 2);
}

#define REFERENCE(index) NODE(BT_ELEMENTS(bt_ref, root)[index])

static void add_reference(int32_t index, const bt_class *type, bt_ref referent) {
    bt_ref reference = new_of(type, referent, NULL, 0);
    BT_ELEMENTS(bt_ref, root)[index] = reference;
    bt_ref other = new_node(0, 0, 7);
    REFERENCE(index)->right = other;
}

static void references_are_cleared(void) {
    root = bt_new_array(&object_array, 6);
    initialized_root = new_node(0, 0, 5);
    add_reference(0, &weak_class, new_node(0, 0, 6));
    add_reference(1, &weak_class, initialized_root);
    add_reference(2, &weak_class, BT_CLASS(node_class));
    bt_ref large = bt_new_array(&byte_array, 9000);
    add_reference(3, &soft_class, new_node(large, initialized_root, 8));
    add_reference(4, &weak_class, REFERENCE(3)->left);
    add_reference(5, &soft_class, initialized_root);
    churn();
    CHECK(!REFERENCE(0)->left && NODE(REFERENCE(0)->right)->value == 7);
    CHECK(REFERENCE(1)->left == initialized_root && REFERENCE(2)->left == BT_CLASS(node_class));
    CHECK(BT_LENGTH(NODE(REFERENCE(3)->left)->left) == 9000 && REFERENCE(4)->left == REFERENCE(3)->left);
    /* It fits only without the soft referent, and one collection must find that out. */
    uint32_t before = bt_heap.collections;
    bt_new_array(&byte_array, bt_heap_size() - 4000);
    CHECK(bt_heap.collections - before == 1 && !REFERENCE(3)->left && !REFERENCE(4)->left);
    CHECK(REFERENCE(1)->left == initialized_root && REFERENCE(5)->left == initialized_root);
    CHECK(NODE(initialized_root)->value == 5);
}

static void sizes_do_not_wrap(void) {
    CHECK_THROWS(MEMORY, bt_new_array(&long_array, 0x20000000));
    CHECK_THROWS(MEMORY, bt_new_array(&long_array, 0x1FFFFFFF));
    CHECK_THROWS(MEMORY, bt_new_array(&node_array, 0x40000001));
    CHECK_THROWS(MEMORY, bt_new_array(&byte_array, INT32_MAX));
    CHECK_THROWS(MEMORY, bt_new_string(INT32_MAX, 1));
    root = caught;
    CHECK_THROWS(MEMORY, bt_new_array(&long_array, 1 << 17));
    CHECK(caught != root && asked_bytes == (1 << 20) + sizeof(bt_array) && live_bytes > 0 && live_bytes < 1000);
}

static NOINLINE void fill_heap(void) {
    for (;;) root = new_node(root, NULL, root ? NODE(root)->value + 1 : 0);
}

static BT_RECURSIVE int32_t recurse(void) {
    BT_CHECK_STACK();
    BT_ROOTS(1);
    BT_PUSH_ROOTS();
    BT_SLOT(0) = root;
    int32_t result = recurse() + random_below(9);
    BT_POP_ROOTS();
    return result;
}

static void a_full_heap_throws_every_time(void) {
    root = NULL;
    for (int32_t i = 0; i < 5; i++) CHECK_THROWS(MEMORY, fill_heap());
    CHECK(bt_heap_free() < NODE_SIZE);
    /* The deepest use of the stack's reserve: an overflow, a collection, then a second trap. */
    CHECK_THROWS(MEMORY, recurse());
    for (node *at = NODE(root); at->left; at = NODE(at->left)) CHECK(NODE(at->left)->value == at->value - 1);
}

static void everything_comes_back_in_one_piece(void) {
    root = initialized_root = caught = NULL;
    bt_collect();
    CHECK(bt_heap_size() == 128 * 1024 && bt_heap_free() == bt_heap_size() - BT_RESERVE);
    bt_new_array(&long_array, (bt_heap_free() - (int32_t)sizeof(bt_array)) / 8);
}

void bt_main(void) {
    RUN(roots_follow_their_objects);
    RUN(the_count_of_collections_may_wrap);
    RUN(wide_and_deep_graphs_survive);
    RUN(random_mutation_damages_nothing);
    RUN(a_copy_has_its_own_hash_and_can_move);
    RUN(everything_comes_back_in_one_piece);
    bt_collect();
    if (HAS_PINS) RUN(what_a_handler_follows_stays_while_it_can);
    RUN(references_are_cleared);
    RUN(sizes_do_not_wrap);
    RUN(a_full_heap_throws_every_time);
    RUN(everything_comes_back_in_one_piece);
    pass();
}
