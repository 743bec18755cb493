/* Inline forms of the hottest calls, for generated code that is optimised for speed. */
#include "heap.h"

/* With a known size the clearing is a few stores, most of which the constructor's make dead. */
BT_INLINE bt_ref bt_inline_new(const bt_class *type) {
    size_t size = type->size;
    if (!__builtin_constant_p(size) || size > 16 * sizeof(void *)) return bt_new(type);
    bt_ref object = (bt_ref)bt_take(size);
    __builtin_memset(object, 0, size);
    object->type = type;
    return object;
}

BT_INLINE int32_t bt_inline_is_subtype(const bt_class *type, const bt_class *wanted) {
    if ((uint32_t)(type->id - wanted->id) <= (uint32_t)(wanted->last_id - wanted->id)) return 1;
    return wanted->more_subtypes && bt_is_subtype(BT_CLASS(*type), BT_CLASS(*wanted));
}

BT_INLINE int32_t bt_inline_instance_of(bt_ref object, const bt_class *type) {
    return object && bt_inline_is_subtype(object->type, type);
}

BT_INLINE void bt_inline_check_cast(bt_ref object, const bt_class *type) {
    if (object && !bt_inline_is_subtype(object->type, type)) {
        bt_throw_class_cast(BT_CLASS(*object->type), BT_CLASS(*type));
    }
}

BT_INLINE void bt_inline_check_store(bt_ref array, bt_ref element) {
    if (element && element->type != array->type->layout) bt_check_store(array, element);
}

#define bt_new(...) bt_inline_new(__VA_ARGS__)
#define bt_instance_of(...) bt_inline_instance_of(__VA_ARGS__)
#define bt_check_cast(...) bt_inline_check_cast(__VA_ARGS__)
#define bt_check_store(...) bt_inline_check_store(__VA_ARGS__)
#define bt_string_char(...) bt_inline_string_char(__VA_ARGS__)
#define bt_string_set_char(...) bt_inline_string_set_char(__VA_ARGS__)
#define bt_leave(left) ((void)(bt_thread.frame = (left)->outer))
