/* The standard streams. Output and error share one line buffer, which keeps their order. */
#include "internal.h"

#if __SIZEOF_POINTER__ == 8
enum { BUFFER_SIZE = 4096 };
#elif defined(BT_RELEASE) && !defined(BT_FOR_SPEED)
enum { BUFFER_SIZE = 24 };
#else
enum { BUFFER_SIZE = 64 };
#endif

static struct {
    uint16_t count, stream;
    char bytes[BUFFER_SIZE];
} output;

static struct {
    int32_t next, count;
    uint8_t bytes[BUFFER_SIZE];
} input;

void bt_console_flush(void) {
    for (const char *next = output.bytes; output.count;) {
        intptr_t written = bt_platform_write(output.stream, next, output.count);
        if (written <= 0) bt_platform_exit(BT_CLOSED_STATUS);
        next += written;
        output.count -= written;
    }
}

void bt_console_put(int32_t stream, int32_t value) {
    if (stream != output.stream) bt_console_flush();
    output.stream = stream;
    output.bytes[output.count++] = (char)value;
    if (value == '\n' || output.count == BUFFER_SIZE) bt_console_flush();
}

int32_t bt_console_get(void) {
    if (input.next == input.count) {
        bt_console_flush();
        intptr_t count = bt_platform_read(input.bytes, BUFFER_SIZE);
        if (count <= 0) return -1;
        input.next = 0;
        input.count = (int32_t)count;
    }
    return input.bytes[input.next++];
}

int32_t bt_console_available(void) { return input.count - input.next + bt_platform_available(); }

#ifdef BT_THREADS
int32_t bt_console_is_ready(void) { return bt_console_available() ? 1 : bt_platform_can_read(); }
#endif

void bt_exit(int32_t status) {
    bt_console_flush();
    bt_platform_exit(status);
}

BT_NOINLINE void bt_report_text(const char *text) {
    while (*text) bt_console_put(BT_STANDARD_ERROR, *text++);
}

void bt_report_numbers(const char *text, const uint32_t *numbers) {
    for (; *text; text++) {
        if (*text != '#') {
            bt_console_put(BT_STANDARD_ERROR, *text);
            continue;
        }
        uint32_t number = *numbers++, unit = 1;
        while (number / unit >= 10) unit *= 10;
        for (; unit; unit /= 10) bt_console_put(BT_STANDARD_ERROR, '0' + number / unit % 10);
    }
}

/* traces.c has one that shows frames. */
#ifndef BT_TRACES
void bt_report_fault(const char *message, uintptr_t address) {
    bt_report_text(message);
    bt_report_text(" at pc 0x");
    for (int shift = 8 * sizeof address - 4; shift >= 0; shift -= 4) {
        int32_t digit = address >> shift & 15;
        bt_console_put(BT_STANDARD_ERROR, digit + (digit < 10 ? '0' : 'a' - 10));
    }
    bt_console_put(BT_STANDARD_ERROR, '\n');
    bt_platform_exit(BT_FAULT_STATUS);
}
#endif
