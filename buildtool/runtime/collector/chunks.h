/* The free memory. Without pinned objects it is one chunk, from the last object to the end of the heap.
 *
 * Otherwise it is a list in the order of addresses. Each chunk but the current one looks like a dead object, so that
 * the heap can be walked. One that is too small to hold a link stays unused until the next collection. */

typedef struct __attribute__((may_alias)) chunk {
    bt_array array;
    struct chunk *next;
} chunk;

enum { SMALLEST_CHUNK = (sizeof(chunk) + BT_GRANULE - 1) & -BT_GRANULE };

static const bt_class granule_class = {.size = BT_GRANULE, .kind = BT_INSTANCE};
static const bt_class chunk_class = {.size = 1, .kind = BT_PRIMITIVE_ARRAY};

static chunk *chunks;
/* Before the first collection the heap holds anything, and is not to be walked. */
static bool is_formatted;

BT_INLINE size_t size_of_chunk(const chunk *free) { return sizeof(bt_array) + (size_t)free->array.length; }

/* Frees a range, and puts it into the list at `link`. Returns the link that follows it. */
BT_NOINLINE static chunk **add_chunk(chunk **link, char *from, char *to) {
    if ((size_t)(to - from) < SMALLEST_CHUNK) {
        for (; from < to; from += BT_GRANULE) *(word *)from = (word)&granule_class;
        return link;
    }
    chunk *added = (chunk *)from;
    *added = (chunk){{{&chunk_class}, (int32_t)((size_t)(to - from) - sizeof(bt_array))}, *link};
    *link = added;
    return &added->next;
}

/* Sends the next allocation to bt_make_room. */
static void close_chunk(void) {
    if (HAS_CHUNKS) add_chunk(&chunks, bt_heap.next, bt_heap.limit);
    bt_heap.limit = bt_heap.next;
}

/* Returns where a walk of the heap ends. */
BT_INLINE char *close_heap(void) {
    close_chunk();
    char *end = is_formatted ? bt_heap_end : NULL;
    is_formatted = true;
    chunks = NULL;
    return end;
}

static chunk *first_chunk_of(size_t size) {
    chunk *found = chunks;
    while (found && size_of_chunk(found) < size) found = found->next;
    return found;
}

BT_INLINE bool has_chunk_of(size_t size) {
    return (size_t)(bt_heap.limit - bt_heap.next) >= size || first_chunk_of(size);
}

/* Makes the current chunk one that holds the size, if there is any. Those before it are given up. */
BT_INLINE bool open_chunk(size_t size) {
    if (!HAS_CHUNKS) {
        if (!bt_heap.next) bt_heap.next = BT_FIRST_OBJECT;
        bt_heap.limit = bt_heap_end;
        return (size_t)(bt_heap_end - bt_heap.next) >= size;
    }
    if ((size_t)(bt_heap.limit - bt_heap.next) >= size) return true;
    close_chunk();
    chunk *found = first_chunk_of(size);
    if (!found) return false;
    chunks = found->next;
    bt_heap.next = (char *)found;
    bt_heap.limit = (char *)found + size_of_chunk(found);
    return true;
}

static char *take_from_highest_chunk(size_t size, const char *floor) {
    close_chunk();
    chunk **highest = NULL;
    for (chunk **link = &chunks; *link; link = &(*link)->next) {
        if (size_of_chunk(*link) >= size && (!highest || *link > *highest)) highest = link;
    }
    if (!highest) return NULL;
    char *start = (char *)*highest, *room = start + size_of_chunk(*highest) - size;
    if (room < floor) return NULL;
    *highest = (*highest)->next;
    add_chunk(highest, start, room);
    return room;
}

static size_t free_bytes(void) {
    if (!(HAS_CHUNKS ? is_formatted : bt_heap.next != NULL)) return BT_HEAP_CAPACITY;
    size_t free = (size_t)((HAS_CHUNKS ? bt_heap.limit : bt_heap_end) - bt_heap.next);
    for (const chunk *each = chunks; HAS_CHUNKS && each; each = each->next) free += size_of_chunk(each);
    return free;
}
