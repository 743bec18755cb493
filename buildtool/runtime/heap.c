/* Allocation, and what an object's trailer holds. The collector is compiled with the program, from collector/. */
#include "internal.h"

#include "heap.h"

/* Start-up clears the spans only if this is linked. */
struct bt_heap bt_heap;

size_t bt_variable_footprint(const void *object, const bt_class *type) {
    bt_ref string = (bt_ref)object;
    size_t size = type->kind == BT_STRING
                      ? BT_STRING_HEADER + ((size_t)bt_string_length(string) << bt_string_is_wide(string))
                      : sizeof(bt_array) + (size_t)BT_LENGTH(object) * type->size;
    return bt_rounded(size + type->trailer);
}

bt_ref bt_allocate(const bt_class *type, size_t size) {
    size = bt_rounded(size);
    char *object = bt_take(size);
    do {
        size -= BT_GRANULE;
        BT_FIELD(uint64_t, object, size) = 0;
    } while (size);
    ((bt_ref)object)->type = type;
    return (bt_ref)object;
}

/* Multiplying by an odd number mixes upward only, so the high half is folded back. */
int32_t bt_address_hash(bt_ref object) {
    uint32_t mixed = (uint32_t)(uintptr_t)object * 0x9E3779B1u;
    return (int32_t)((mixed ^ mixed >> 15) >> 1);
}

/* The first hash is kept, with a bit that tells it from none, since the object may move. It depends only on what no
 * handler can change, so one that interrupts this stores the same. The count tells apart the objects that have had
 * one address. */
int32_t bt_identity_hash(bt_ref object) {
    if (!bt_is_in_heap(object)) return bt_address_hash(object);
    uint32_t *kept = &BT_FIELD(uint32_t, object, bt_footprint(object, object->type) - sizeof *kept);
    uintptr_t seed = (uintptr_t)object + bt_heap.collections * 0x85EBCA6Bu;
    if (!*kept) *kept = 2 * (uint32_t)bt_address_hash((bt_ref)seed) + 1;
    return (int32_t)(*kept >> 1);
}

void *bt_pinned_elements(bt_ref array) {
    if (bt_is_in_heap(array)) bt_pins_of(array, array->type)->by_c = 1;
    return BT_ELEMENTS(void, array);
}

int32_t bt_collection_count(void) { return (int32_t)bt_heap.collections; }

int32_t bt_heap_size(void) { return (int32_t)(size_t)bt_heap_bytes; }
