package java.io;

import bt.internal.Vm;
import java.util.Objects;

/** Standard output or standard error. Printing a string allocates nothing and needs no charset. */
class ConsolePrintStream extends PrintStream {
    private final int stream;
    private boolean closed;

    /** The first half of a surrogate pair whose second half may come with the next call; otherwise zero. */
    private int highSurrogate;

    ConsolePrintStream(int stream) {
        this.stream = stream;
    }

    @Override
    synchronized void writeText(String text) {
        encode(text);
        Vm.consoleFlush();
    }

    /** One flush for the line and its end, since each may stop the processor for a debugger. */
    @Override
    public synchronized void println(String text) {
        encode(text == null ? "null" : text);
        writeText("\n");
    }

    private void encode(String text) {
        for (int i = 0, length = text.length(); i < length; i++) {
            encode(Vm.getChar(text, i));
        }
    }

    /** Writes UTF-8, with a question mark for each surrogate that has no partner. */
    private void encode(int character) {
        int half = character >> 10, high = highSurrogate;
        highSurrogate = 0;
        if (half == 0xDC00 >> 10) {
            character = high == 0 ? '?' : (high << 10) + character - ((0xD800 << 10) + 0xDC00 - 0x10000);
        } else if (high != 0) {
            put('?');
        }
        if (half == 0xD800 >> 10) {
            highSurrogate = character;
        } else if (character < 0x80) {
            put(character);
        } else {
            int following = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
            put(0xFF80 >> following | character >> 6 * following);
            while (--following >= 0) {
                put(0x80 | character >> 6 * following & 0x3F);
            }
        }
    }

    private void put(int value) {
        if (closed) {
            setError();
        } else {
            Vm.consolePut(stream, value & 0xFF);
        }
    }

    @Override
    public synchronized void write(int value) {
        put(value);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        for (int i = 0; i < length; i++) {
            put(bytes[offset + i]);
        }
        Vm.consoleFlush();
    }

    @Override
    public void flush() {
        if (closed) {
            setError();
        }
        Vm.consoleFlush();
    }

    @Override
    public void close() {
        if (highSurrogate != 0) {
            encode(0xD800);
        }
        Vm.consoleFlush();
        closed = true;
    }

    @Override
    boolean isOpen() {
        return !closed;
    }
}
