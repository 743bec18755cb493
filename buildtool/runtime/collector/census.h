/* For `bt run --heap-report`: finds the most bytes that are ever live, and which classes hold them.
 *
 * A collection is due whenever the heap could hold a sixteenth more than the peak so far, so the true peak is at most
 * that much higher. The report comes at exit. Firmware may have none, so it also comes once a new peak has stood for
 * a while. */

enum { LISTED_CLASSES = 10, PEAK_PRECISION = 16, LEAST_STEP = 64, PEAKS_TO_SETTLE = 256, LEAST_TO_SETTLE = 1 << 18 };

typedef struct {
    uint32_t bytes, objects;
} tally;

/* Generated, by the number of the class. Number 0 is that of threads' stacks. */
extern const char *const bt_class_names[];
extern const uint32_t bt_class_count;
extern tally bt_class_tallies[];

static struct {
    /* The bytes that were live at the last collection and have been asked for since, and the request that caused it. */
    size_t used, asking;
    size_t peak, peak_request;
    uint64_t since_peak;
    bool is_reported;
    struct {
        tally held;
        uint16_t number;
    } largest[LISTED_CLASSES];
} census;

BT_INLINE void count_object(const bt_class *type, size_t size) {
    bt_class_tallies[type->id].bytes += (uint32_t)size;
    bt_class_tallies[type->id].objects++;
}

BT_INLINE void note_largest_classes(void) {
    for (int rank = 0; rank < LISTED_CLASSES; rank++) {
        uint16_t best = 0;
        for (uint32_t number = 1; number < bt_class_count; number++) {
            if (bt_class_tallies[number].bytes > bt_class_tallies[best].bytes) best = (uint16_t)number;
        }
        census.largest[rank].held = bt_class_tallies[best];
        census.largest[rank].number = best;
        bt_class_tallies[best].bytes = 0;
    }
}

BT_INLINE void finish_census(void) {
    size_t live = 0;
    for (uint32_t number = 0; number < bt_class_count; number++) live += bt_class_tallies[number].bytes;
    /* A request that the heap cannot hold never becomes part of it. */
    size_t request = census.asking <= BT_HEAP_CAPACITY - live ? census.asking : 0;
    census.used = live + request;
    if (census.used > census.peak) {
        census.peak = census.used;
        census.peak_request = request;
        census.since_peak = 0;
        census.is_reported = false;
        note_largest_classes();
    }
    memset(bt_class_tallies, 0, bt_class_count * sizeof(tally));
}

BT_INLINE void report_census(void) {
    if (census.is_reported) return;
    census.is_reported = true;
    bt_report_numbers("heap: a peak of # bytes live, of #\n", (uint32_t[]){census.peak, (size_t)bt_heap_bytes});
    for (int rank = 0; rank < LISTED_CLASSES && census.largest[rank].held.bytes; rank++) {
        tally held = census.largest[rank].held;
        bt_report_numbers("\t# bytes in # of ", (uint32_t[]){held.bytes, held.objects});
        bt_report_text(bt_class_names[census.largest[rank].number]);
        bt_report_text("\n");
    }
    uint32_t request = (uint32_t)census.peak_request;
    if (request) bt_report_numbers("\t# bytes in the object being made\n", &request);
}

BT_INLINE bool is_census_due(size_t size) {
    census.since_peak += size;
    if (census.since_peak > LEAST_TO_SETTLE + (uint64_t)census.peak * PEAKS_TO_SETTLE) report_census();
    census.used += size;
    census.asking = size;
    return census.used > census.peak + census.peak / PEAK_PRECISION + LEAST_STEP;
}

#if BT_HAS_CENSUS
void bt_exit_with_census(int32_t status) {
    census.asking = 0;
    /* A handler may have interrupted anything. */
    if (!bt_interrupts_masked()) bt_collect();
    report_census();
    bt_exit(status);
}
#endif
