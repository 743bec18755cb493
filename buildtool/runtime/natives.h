/* The @Native methods of bt.internal.Vm, which describes them. Those on bits are in arithmetic.h. */

__attribute__((pure)) int32_t bt_is_subtype(bt_ref type, bt_ref supertype);
int32_t bt_elements_fit(bt_ref source, bt_ref target);
int32_t bt_identity_hash(bt_ref object);
/* The same for an object outside the heap. */
BT_PURE int32_t bt_address_hash(bt_ref object);
/* Being an argument is what keeps the object. */
BT_INLINE void bt_reach(bt_ref object) { (void)object; }

BT_INLINE int32_t bt_is_instance(bt_ref object, bt_ref type) { return bt_instance_of(object, (const bt_class *)type); }
BT_INLINE int32_t bt_is_array(bt_ref object) { return object->type->kind >= BT_PRIMITIVE_ARRAY; }
BT_INLINE int32_t bt_array_length(bt_ref array) { return BT_LENGTH(array); }

#define BT_STRING_HEADER (sizeof(void *) + sizeof(uint32_t))
#define BT_CHARACTERS(type, string) ((type *)((char *)(string) + BT_STRING_HEADER))

bt_ref bt_new_string(int32_t length, int32_t wide);
BT_INLINE int32_t bt_string_length(bt_ref string) { return (int32_t)(((bt_string *)string)->shape >> 1); }
BT_INLINE int32_t bt_string_is_wide(bt_ref string) { return ((bt_string *)string)->shape & 1; }
__attribute__((pure)) int32_t bt_string_char(bt_ref string, int32_t index);
void bt_string_set_char(bt_ref string, int32_t index, int32_t value);
void bt_string_copy(bt_ref source, int32_t from, bt_ref target, int32_t to, int32_t count);
int32_t bt_string_difference(bt_ref a, int32_t a_from, bt_ref b, int32_t b_from, int32_t count);
int32_t bt_string_hash(bt_ref string);

BT_INLINE int32_t bt_char_at(bt_ref string, int32_t wide, int32_t index) {
    return wide ? BT_CHARACTERS(uint16_t, string)[index] : BT_CHARACTERS(uint8_t, string)[index];
}

BT_INLINE void bt_set_char_at(bt_ref string, int32_t wide, int32_t index, int32_t value) {
    if (wide) {
        BT_CHARACTERS(uint16_t, string)[index] = (uint16_t)value;
    } else {
        BT_CHARACTERS(uint8_t, string)[index] = (uint8_t)value;
    }
}

BT_INLINE int32_t bt_inline_string_char(bt_ref string, int32_t index) {
    return bt_char_at(string, bt_string_is_wide(string), index);
}

BT_INLINE void bt_inline_string_set_char(bt_ref string, int32_t index, int32_t value) {
    bt_set_char_at(string, bt_string_is_wide(string), index, value);
}

extern const int32_t bt_literal_total;
extern const bt_ref bt_literals[];

BT_INLINE int32_t bt_literal_count(void) { return bt_literal_total; }
BT_INLINE bt_ref bt_literal(int32_t index) { return bt_literals[index]; }

BT_PURE double bt_sqrt(double value);

void bt_console_put(int32_t stream, int32_t value);
void bt_console_flush(void);
int32_t bt_console_get(void);
int32_t bt_console_available(void);

/* Only a process has these. */
int32_t bt_argument_count(void);
int32_t bt_argument_byte(int32_t index, int32_t at);

int64_t bt_nano_time(void);
int64_t bt_wall_time(void);

/* java.lang.SystemProperties has the name for each number. */
BT_INLINE int32_t bt_architecture(void) {
#if defined(__arm__)
    return 0;
#elif defined(__riscv)
    return 1;
#elif defined(__aarch64__)
    return 2;
#elif defined(__x86_64__)
    return 3;
#endif
}

void bt_collect(void);
int32_t bt_collection_count(void);
int32_t bt_heap_size(void);
int32_t bt_heap_free(void);
void bt_report_heap(int32_t asked, int32_t live);

void bt_copy_from_c(bt_ref array, int64_t address);
void bt_copy_to_c(bt_ref array, int64_t address);
void bt_open_reserve(void);

_Noreturn void bt_exit(int32_t status);
/* It takes the place of that in an image for `bt run --heap-report`. */
_Noreturn void bt_exit_with_census(int32_t status);
