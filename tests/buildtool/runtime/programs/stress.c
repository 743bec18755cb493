/* For collect_always: every allocation moves all that can move, and damages what it leaves behind. */
static BT_ROOT bt_ref kept, pinned;

static void everything_moves_each_time(void) {
    pinned = bt_new_array(&byte_array, 3);
    void *elements = bt_pinned_elements(pinned);
    for (int32_t round = 0; round < 40; round++) {
        kept = new_node(NULL, kept, round);
        bt_ref before[40];
        for (bt_ref at = kept; at; at = NODE(at)->right) before[NODE(at)->value] = at;
        bt_new_array(&long_array, round % 3);
        for (bt_ref at = kept; at; at = NODE(at)->right) CHECK(at != before[NODE(at)->value]);
    }
    CHECK(BT_ELEMENTS(void, pinned) == elements);
}

static void what_is_left_is_poisoned(void) {
    kept = bt_new_array(&byte_array, 400);
    uint8_t *volatile stale = BT_ELEMENTS(uint8_t, kept);
    bt_new(&object_class);
    CHECK(stale[399] == 0xDB && BT_ELEMENTS(uint8_t, kept)[399] == 0);
    stale = BT_ELEMENTS(uint8_t, bt_new_array(&byte_array, 400));
    bt_new(&object_class);
    CHECK(stale[399] == 0xDB);
}

/* The runtime's own functions hold references while they allocate. */
static void the_runtime_roots_what_it_holds(void) {
    kept = bt_new_arrays(&node_cube, 3, (int32_t[]){2, 3, 4});
    for (int32_t i = 0; i < 6; i++) {
        CHECK(BT_LENGTH(BT_ELEMENTS(bt_ref, BT_ELEMENTS(bt_ref, kept)[i / 3])[i % 3]) == 4);
    }
    CHECK(NODE(bt_copy(new_node(NULL, NULL, 9)))->value == 9);
    CHECK(BT_ELEMENTS(int64_t, bt_resized(bt_new_array_of(&long_array, 2, (int64_t[]){1, -2}), 1, 3))[0] == -2);
}

void bt_main(void) {
    RUN(what_is_left_is_poisoned);
    RUN(everything_moves_each_time);
    RUN(the_runtime_roots_what_it_holds);
    pass();
}
