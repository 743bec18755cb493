/* The @Native and @Export methods of java.lang.Scheduler. Only a program with threads links threads.c. */

void bt_threads_begin(void);
/* The length of the array for a stack of about that size, or of the configured size for 0. */
int32_t bt_thread_stack_bytes(int32_t size);
/* Of the running thread, which must not be the main one. */
int32_t bt_thread_stack_is_half_free(void);
/* An array of that length that never moves: a stack that calls bt_thread_main when it is first switched to. */
bt_ref bt_new_thread_stack(int32_t length);
/* NULL stands for the main stack. Returns when another thread switches back, unless this one has ended. */
void bt_thread_switch(bt_ref stack, int32_t has_ended);
/* Gives the exception the frames of a thread that is alive and not running. */
void bt_record_thread_frames(bt_ref exception, bt_ref stack);

/* A platform may replace these two. */
/* Called when no thread is ready. It may return at any time up to the given one, or any if that is negative. */
void bt_threads_idle(int64_t nanoseconds);
/* 1 if a read of standard input would return at once, 0 if it would wait, and -1 if there is no telling. */
int32_t bt_platform_can_read(void);

/* As bt_platform_can_read, but counts what is buffered. */
int32_t bt_console_is_ready(void);

void bt_thread_main(void);
void bt_await_initializers(void);
void bt_initializer_ended(void);
