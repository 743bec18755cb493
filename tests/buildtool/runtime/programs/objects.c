/* These hold references in plain variables, so they run in a heap that they do not fill. */
static void types_are_tested(void) {
    bt_ref leaf = bt_new(&leaf_class), plain = bt_new(&node_class), nodes = bt_new_array(&node_array, 1);
    CHECK(bt_instance_of(leaf, &node_class) && !bt_instance_of(plain, &leaf_class));
    CHECK(bt_instance_of(leaf, &marker_interface) && bt_instance_of(bt_new(&soft_class), &marker_interface));
    CHECK(!bt_instance_of(plain, &marker_interface) && !bt_instance_of(NULL, &object_class));
    CHECK(bt_is_array(nodes) && !bt_is_array(leaf) && !bt_is_array(bt_new_string(0, 0)));
    bt_check_cast(NULL, &leaf_class);
    bt_check_cast(leaf, &node_class);
    bt_check_store(nodes, NULL);
    bt_check_store(nodes, leaf);
    CHECK_THROWS(CAST, bt_check_cast(plain, &leaf_class));
    CHECK(NODE(caught)->left == BT_CLASS(node_class) && NODE(caught)->right == BT_CLASS(leaf_class));
    CHECK_THROWS(STORE, bt_check_store(nodes, nodes));
    CHECK(NODE(caught)->left == BT_CLASS(node_array));
    bt_ref objects = bt_new_array(&object_array, 0), bytes = bt_new_array(&byte_array, 0);
    CHECK(bt_elements_fit(nodes, objects) && !bt_elements_fit(objects, nodes) && bt_elements_fit(bytes, bytes));
    CHECK(!bt_elements_fit(bytes, objects) && !bt_elements_fit(leaf, leaf));
    CHECK(!bt_elements_fit(bytes, bt_new_array(&long_array, 0)));
}

static void arrays_are_made_and_resized(void) {
    bt_ref matrix = bt_new_arrays(&node_matrix, 2, (int32_t[]){3, 2}), *rows = BT_ELEMENTS(bt_ref, matrix);
    CHECK(BT_LENGTH(matrix) == 3 && rows[0] != rows[2] && rows[2]->type == &node_array && BT_LENGTH(rows[2]) == 2);
    CHECK(!BT_ELEMENTS(bt_ref, rows[2])[1]);
    bt_ref longs = bt_new_array_of(&long_array, 3, (int64_t[]){1, -2, INT64_MAX});
    bt_ref longer = bt_resized(longs, 1, 3), shorter = bt_resized(longs, 0, 1), copy = bt_copy(longs);
    int64_t *elements = BT_ELEMENTS(int64_t, longer);
    CHECK((uintptr_t)elements % 8 == 0 && elements[0] == -2 && elements[1] == INT64_MAX && elements[2] == 0);
    CHECK(BT_LENGTH(shorter) == 1 && BT_ELEMENTS(int64_t, shorter)[0] == 1 && BT_LENGTH(bt_resized(longs, 3, 0)) == 0);
    CHECK(copy != longs && BT_LENGTH(copy) == 3 && BT_ELEMENTS(int64_t, copy)[2] == INT64_MAX);
    CHECK(NODE(bt_copy(new_node(NULL, NULL, 9)))->value == 9);
}

static void every_dimension_is_made(void) {
    for (int32_t shape = 0; shape < 27; shape++) {
        int32_t lengths[] = {shape / 9, shape / 3 % 3, shape % 3};
        bt_ref cube = bt_new_arrays(&node_cube, 3, lengths);
        CHECK(BT_LENGTH(cube) == lengths[0]);
        for (int32_t i = 0; i < lengths[0]; i++) {
            bt_ref matrix = BT_ELEMENTS(bt_ref, cube)[i];
            CHECK(matrix->type == &node_matrix && BT_LENGTH(matrix) == lengths[1]);
            for (int32_t j = 0; j < lengths[1]; j++) {
                bt_ref row = BT_ELEMENTS(bt_ref, matrix)[j];
                CHECK(row->type == &node_array && BT_LENGTH(row) == lengths[2]);
                CHECK(!lengths[2] || !BT_ELEMENTS(bt_ref, row)[0]);
            }
        }
    }
    CHECK(!BT_ELEMENTS(bt_ref, BT_ELEMENTS(bt_ref, bt_new_arrays(&node_cube, 2, (int32_t[]){2, 2}))[1])[0]);
}

static void overlapping_copies_work_at_every_alignment(void) {
    enum { LENGTH = 36 };
    bt_ref array = bt_new_array(&byte_array, LENGTH);
    char *bytes = BT_ELEMENTS(char, array);
    for (int32_t pair = 0; pair < 100; pair++) {
        for (int32_t from = pair / 10, to = pair % 10, count = 0; count <= LENGTH - 10; count++) {
            for (int32_t i = 0; i < LENGTH; i++) bytes[i] = i;
            bt_copy_elements(array, from, array, to, count);
            for (int32_t i = 0; i < LENGTH; i++) CHECK(bytes[i] == (i >= to && i < to + count ? i - to + from : i));
            __builtin_memset(bytes + to, 'x', count);
            for (int32_t i = 0; i < LENGTH; i++) CHECK(bytes[i] == (i >= to && i < to + count ? 'x' : i));
        }
    }
}

static void strings_hold_their_characters(void) {
    bt_ref narrow = bt_new_string(5, 0), wide = bt_new_string(3, 1), after = new_node(NULL, NULL, 1);
    bt_string_set_char(narrow, 4, 0xFF);
    bt_string_set_char(wide, 2, 0xFFFE);
    CHECK(bt_string_length(narrow) == 5 && !bt_string_is_wide(narrow) && bt_string_char(narrow, 4) == 0xFF);
    CHECK(bt_string_length(wide) == 3 && bt_string_is_wide(wide) && bt_string_char(wide, 2) == 0xFFFE);
    CHECK(wide->type == &bt_class_String && after->type == &node_class);
    bt_string_copy(narrow, 4, wide, 0, 1);
    bt_string_copy(narrow, 1, narrow, 0, 4);
    bt_string_copy(narrow, 0, wide, 0, -1);
    CHECK(bt_string_hash(wide) == 0xFF * 31 * 31 + 0xFFFE && bt_string_hash(narrow) == 0xFF * 32);
    CHECK(bt_string_difference(narrow, 3, wide, 0, 2) == 0xFF && bt_string_difference(narrow, 3, wide, 0, 1) == 0);
    CHECK(bt_string_difference(narrow, 0, wide, 1, 2) == -0xFFFE && !bt_string_difference(narrow, 0, wide, 0, -1));
}

static const bt_object first_singleton = {&object_class}, second_singleton = {&object_class};

static void identities_differ(void) {
    bt_ref volatile first = (bt_ref)&first_singleton, second = (bt_ref)&second_singleton;
    CHECK(first != second && bt_identity_hash(first) != bt_identity_hash(second));
    uint32_t buckets = 0;
    for (int32_t i = 0; i < 200; i++) {
        int32_t hash = bt_identity_hash(caught = new_node(caught, NULL, i));
        CHECK(hash > 0);
        buckets |= 1u << hash % 16;
    }
    CHECK(buckets == 0xFFFF);
}

void bt_main(void) {
    RUN(types_are_tested);
    RUN(arrays_are_made_and_resized);
    RUN(every_dimension_is_made);
    RUN(overlapping_copies_work_at_every_alignment);
    RUN(strings_hold_their_characters);
    RUN(identities_differ);
    pass();
}
