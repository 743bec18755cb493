#ifndef BT_LIBRARY_CONFIG_1
#define BT_LIBRARY_CONFIG_1

typedef struct {
    /* Memory for Java's objects, which C must leave alone from then on. It needs no alignment or clearing. */
    void *heap;
    size_t heap_size;
    /* The lowest address of the stack on which Java will be called, and the one past its highest. */
    void *stack_start, *stack_end;
    /* Gets System.out (stream 1) and System.err (2), a line or less at a time. NULL discards them. */
    void (*write)(int stream, const char *bytes, size_t count);
    /* Waits for System.in, and returns how many bytes it stored: 0 at the end. NULL gives an empty input. */
    size_t (*read)(uint8_t *bytes, size_t capacity);
    /* System.nanoTime and System.currentTimeMillis. Asking for one that is NULL is a fault. */
    int64_t (*nano_time)(void);
    int64_t (*wall_time)(void);
    /* Ends the program after System.exit, an uncaught exception (1) or a fault (139). If it is NULL or returns,
     * a trap instruction follows. */
    void (*stop)(int status);
} bt_library_config;

/* What an init function returns. */
enum { BT_READY, BT_HEAP_TOO_SMALL, BT_WRONG_STACK, BT_STACK_TOO_SMALL, BT_ALREADY_READY };

#endif
