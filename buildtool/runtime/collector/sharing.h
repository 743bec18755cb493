/* Pins what interrupt handlers can reach, before a collection changes anything.
 *
 * A handler uses only the fields that the build has listed, and stores only null and objects that a listed static
 * field holds for good. So whatever it does meanwhile, such a field of a pinned object refers to a pinned one. The
 * collector never threads those, and a handler sees no slot or header that is part of a list. */

/* The values of `by_handlers`. A pinned object is still garbage unless marking reaches it. */
enum { SHARED = 1, SHARED_AND_MARKED };

/* Each ends with NULL. */
extern bt_ref *const bt_shared_fields[];
extern const bt_ref bt_root_objects[];

static void share(bt_span **waiting, const volatile word *slot) {
    bt_ref object = (bt_ref)*slot;
    /* The solution has shown that no handler meets an object of any other class. */
    if (!bt_is_in_heap(object) || !(object->type->trailer & BT_PINNABLE)) return;
    bt_pins *pins = bt_pins_of(object, object->type);
    if (pins->by_handlers) return;
    pins->by_handlers = SHARED;
    if (object->type->layout) add_member(waiting, object);
}

static void share_contents(bt_span **waiting, bt_ref object) {
    const uint16_t *offset = object->type->layout;
    if (object->type->kind == BT_REFERENCE_ARRAY) {
        for (int32_t i = 0; BT_HAS_SHARED_ELEMENTS && i < BT_LENGTH(object); i++) {
            share(waiting, BT_ELEMENTS(word, object) + i);
        }
        return;
    }
    while (*offset++) {}
    while (*offset) share(waiting, &BT_FIELD(word, object, *offset++));
}

BT_INLINE void pin_shared_objects(void) {
    bt_span *waiting = NULL;
    for (bt_ref *const *field = bt_shared_fields; *field; field++) share(&waiting, (word *)*field);
    for (const bt_ref *object = bt_root_objects; BT_HAS_ROOT_OBJECTS && *object; object++) {
        if ((*object)->type->trailer & BT_PINNABLE) share_contents(&waiting, *object);
    }
    while (waiting) share_contents(&waiting, (bt_ref)take_member(&waiting));
    BT_BARRIER();
}

/* The object's pins if handlers can reach it, and otherwise NULL. The header must not be a link. */
BT_INLINE bt_pins *shared_pins(void *object, const bt_class *type) {
    if (!BT_HAS_SHARED_OBJECTS || !(type->trailer & BT_PINNABLE)) return NULL;
    bt_pins *pins = bt_pins_of(object, type);
    return pins->by_handlers ? pins : NULL;
}
