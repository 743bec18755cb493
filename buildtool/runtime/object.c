/* Making, copying and testing objects, arrays and strings. */
#include "internal.h"

#include "heap.h"

/* Where sizes have 32 bits, a length is cut to one that cannot overflow and still fits no heap. */
BT_INLINE size_t bounded(int32_t length) { return sizeof(size_t) == 4 && length >> 28 ? 1 << 28 : length; }

bt_ref bt_new(const bt_class *type) { return bt_allocate(type, type->size); }

bt_ref bt_new_array(const bt_class *type, int32_t length) {
    bt_ref array = bt_allocate(type, sizeof(bt_array) + bounded(length) * type->size + type->trailer);
    BT_LENGTH(array) = length;
    return array;
}

/* Works a dimension at a time, without recursion. Arrays that are still to fill are linked by their first element. */
bt_ref bt_new_arrays(const bt_class *type, int32_t dimensions, const int32_t *lengths) {
    enum { OUTERMOST, WAITING, ARRAY, FOLLOWING, COUNT };
    BT_ROOTS(COUNT);
    BT_PUSH_ROOTS();
    BT_SLOT(OUTERMOST) = BT_SLOT(WAITING) = bt_new_array(type, *lengths);
    while (--dimensions && *lengths++) {
        BT_SLOT(ARRAY) = BT_SLOT(WAITING);
        type = type->layout;
        for (BT_SLOT(WAITING) = NULL; BT_SLOT(ARRAY); BT_SLOT(ARRAY) = BT_SLOT(FOLLOWING)) {
            BT_SLOT(FOLLOWING) = BT_ELEMENTS(bt_ref, BT_SLOT(ARRAY))[0];
            for (int32_t i = 0; i < BT_LENGTH(BT_SLOT(ARRAY)); i++) {
                bt_ref element = bt_new_array(type, *lengths);
                BT_ELEMENTS(bt_ref, BT_SLOT(ARRAY))[i] = element;
                if (dimensions > 1 && *lengths) {
                    BT_ELEMENTS(bt_ref, element)[0] = BT_SLOT(WAITING);
                    BT_SLOT(WAITING) = element;
                }
            }
        }
    }
    BT_POP_ROOTS();
    return BT_SLOT(OUTERMOST);
}

bt_ref bt_new_array_of(const bt_class *type, int32_t length, const void *elements) {
    bt_ref array = bt_new_array(type, length);
    memcpy(BT_ELEMENTS(char, array), elements, (size_t)length * type->size);
    return array;
}

/* The copy gets a trailer of its own. An original outside the heap may be shorter than its footprint, and what is
 * read beyond it lands in padding. */
bt_ref bt_copy(bt_ref object) {
    const bt_class *type = object->type;
    size_t size = bt_footprint(object, type);
    BT_ROOTS(1);
    BT_PUSH_ROOTS();
    BT_SLOT(0) = object;
    bt_ref copy = bt_allocate(type, size);
    BT_POP_ROOTS();
    return memcpy(copy, BT_SLOT(0), size - type->trailer);
}

bt_ref bt_resized(bt_ref array, int32_t from, int32_t length) {
    BT_ROOTS(1);
    BT_PUSH_ROOTS();
    BT_SLOT(0) = array;
    bt_ref result = bt_new_array(array->type, length);
    BT_POP_ROOTS();
    array = BT_SLOT(0);
    int32_t rest = BT_LENGTH(array) - from;
    bt_copy_elements(array, from, result, 0, rest < length ? rest : length);
    return result;
}

void bt_copy_elements(bt_ref source, int32_t from, bt_ref target, int32_t to, int32_t count) {
    size_t size = source->type->size;
    memmove(BT_ELEMENTS(char, target) + to * size, BT_ELEMENTS(char, source) + from * size, count * size);
}

int32_t bt_is_subtype(bt_ref type, bt_ref supertype) {
    const bt_class *wanted = (const bt_class *)supertype;
    uint32_t id = ((const bt_class *)type)->id;
    if (id >= wanted->id && id <= wanted->last_id) return 1;
    for (const uint16_t *run = wanted->more_subtypes; run && *run; run += 2) {
        if (id >= run[0] && id <= run[1]) return 1;
    }
    return 0;
}

int32_t bt_instance_of(bt_ref object, const bt_class *type) {
    return object ? bt_is_subtype(BT_CLASS(*object->type), BT_CLASS(*type)) : 0;
}

void bt_check_cast(bt_ref object, const bt_class *type) {
    if (object && !bt_is_subtype(BT_CLASS(*object->type), BT_CLASS(*type))) {
        bt_throw_class_cast(BT_CLASS(*object->type), BT_CLASS(*type));
    }
}

void bt_check_store(bt_ref array, bt_ref element) {
    if (element && !bt_is_subtype(BT_CLASS(*element->type), (bt_ref)array->type->layout)) {
        bt_throw_array_store(BT_CLASS(*element->type));
    }
}

int32_t bt_elements_fit(bt_ref source, bt_ref target) {
    const bt_class *from = source->type, *to = target->type;
    if (from == to) return bt_is_array(source);
    if (from->kind != BT_REFERENCE_ARRAY || to->kind != BT_REFERENCE_ARRAY) return 0;
    return bt_is_subtype((bt_ref)from->layout, (bt_ref)to->layout);
}

bt_ref bt_new_string(int32_t length, int32_t wide) {
    const bt_class *type = &bt_class_String;
    bt_ref string = bt_allocate(type, BT_STRING_HEADER + (bounded(length) << wide) + type->trailer);
    ((bt_string *)string)->shape = 2 * (uint32_t)length + wide;
    return string;
}

int32_t bt_string_char(bt_ref string, int32_t index) { return bt_inline_string_char(string, index); }

void bt_string_set_char(bt_ref string, int32_t index, int32_t value) {
    bt_inline_string_set_char(string, index, value);
}

void bt_string_copy(bt_ref source, int32_t from, bt_ref target, int32_t to, int32_t count) {
    int32_t source_wide = bt_string_is_wide(source), target_wide = bt_string_is_wide(target);
    for (; count > 0; count--) bt_set_char_at(target, target_wide, to++, bt_char_at(source, source_wide, from++));
}

int32_t bt_string_difference(bt_ref a, int32_t a_from, bt_ref b, int32_t b_from, int32_t count) {
    int32_t a_wide = bt_string_is_wide(a), b_wide = bt_string_is_wide(b), difference = 0;
    for (; !difference && count > 0; count--) {
        difference = bt_char_at(a, a_wide, a_from++) - bt_char_at(b, b_wide, b_from++);
    }
    return difference;
}

int32_t bt_string_hash(bt_ref string) {
    uint32_t hash = 0;
    int32_t wide = bt_string_is_wide(string);
    for (int32_t i = 0; i < bt_string_length(string); i++) hash = 31 * hash + bt_char_at(string, wide, i);
    return (int32_t)hash;
}
