/* The tables with which the default profile answers questions about classes. codegen/answer_tables.py writes them. */

enum bt_answer_kind {
    /* The value is the answer. */
    BT_ANSWER_VALUE,
    /* It points at a list of types, which ends in NULL. */
    BT_ANSWER_CHOICE,
    /* It is a function that computes the answer. */
    BT_ANSWER_CALL,
    /* It is the message of the error to throw. */
    BT_ANSWER_FAILURE,
};

/* The answer for a run of types. Runs are in the order of their numbers. */
typedef struct {
    /* The last number of the run before. The first entry has the count of the entries here. */
    uint16_t after;
    uint16_t kind;
    uintptr_t value;
} bt_answer;

static inline const bt_answer *bt_find_answer(bt_ref type, const bt_answer *table) {
    uint32_t id = ((const bt_class *)type)->id;
    for (uint32_t count = table->after, half; (half = count / 2); count -= half) {
        if (id > table[half].after) table += half;
    }
    return table;
}

static inline bt_ref bt_choose_type(const bt_answer *answer, int32_t index) {
    const bt_ref *next = (const bt_ref *)answer->value;
    for (uint32_t left = (uint32_t)index; left && *next; left--) next++;
    return *next;
}
