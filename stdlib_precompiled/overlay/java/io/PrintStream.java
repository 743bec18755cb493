package java.io;

import bt.internal.Codecs;
import bt.internal.Threading;
import bt.internal.Unsupported;
import java.nio.charset.Charset;
import java.util.Formatter;
import java.util.Locale;
import java.util.Objects;

/** Keeps no buffer. The standard streams are a subclass, which leaves out all that concerns another stream. */
public class PrintStream extends FilterOutputStream implements Appendable, Closeable {
    private static final String NO_FILES = "there is no file system";

    private boolean autoFlush, failed, closing;

    /** Null for the default, UTF-8, which takes no Charset and no encoder. */
    private Charset charset;

    private Writer encoder;

    /** Without an encoder: the first half of a surrogate pair that ended the last text; otherwise null. */
    private String unfinished;

    PrintStream() {
        super(null);
    }

    public PrintStream(OutputStream out) {
        this(out, false);
    }

    public PrintStream(OutputStream out, boolean autoFlush) {
        super(Objects.requireNonNull(out, "Null output stream"));
        this.autoFlush = autoFlush;
        if (out instanceof PrintStream inner && inner.charset != null) {
            useCharset(inner.charset);
        }
    }

    public PrintStream(OutputStream out, boolean autoFlush, String charset) throws UnsupportedEncodingException {
        this(Objects.requireNonNull(out, "Null output stream"), autoFlush, charsetNamed(charset));
    }

    public PrintStream(OutputStream out, boolean autoFlush, Charset charset) {
        super(out);
        this.autoFlush = autoFlush;
        useCharset(Objects.requireNonNull(charset, "charset"));
    }

    @Unsupported(NO_FILES)
    public PrintStream(String path) throws FileNotFoundException {
        this();
    }

    @Unsupported(NO_FILES)
    public PrintStream(String path, String charset) throws FileNotFoundException, UnsupportedEncodingException {
        this();
    }

    @Unsupported(NO_FILES)
    public PrintStream(String path, Charset charset) throws IOException {
        this();
    }

    @Unsupported(NO_FILES)
    public PrintStream(File file) throws FileNotFoundException {
        this();
    }

    @Unsupported(NO_FILES)
    public PrintStream(File file, String charset) throws FileNotFoundException, UnsupportedEncodingException {
        this();
    }

    @Unsupported(NO_FILES)
    public PrintStream(File file, Charset charset) throws IOException {
        this();
    }

    static PrintStream console(int stream) {
        return new ConsolePrintStream(stream);
    }

    private static Charset charsetNamed(String name) throws UnsupportedEncodingException {
        Objects.requireNonNull(name, "charsetName");
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new UnsupportedEncodingException(name);
        }
    }

    private void useCharset(Charset chosen) {
        charset = chosen;
        // Flushing the encoder must hand its bytes over without flushing this stream.
        OutputStream sink = new OutputStream() {
            @Override
            public void write(int value) {
                PrintStream.this.write(value);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                PrintStream.this.write(bytes, offset, length);
            }
        };
        encoder = new OutputStreamWriter(sink, chosen);
    }

    public Charset charset() {
        return charset == null ? Charset.defaultCharset() : charset;
    }

    boolean isOpen() {
        return out != null;
    }

    private boolean checkOpen() {
        boolean open = isOpen();
        if (!open) {
            failed = true;
        }
        return open;
    }

    private void note(IOException failure) {
        if (failure instanceof InterruptedIOException) {
            Thread.currentThread().interrupt();
        } else {
            failed = true;
        }
    }

    @Override
    public synchronized void flush() {
        if (checkOpen()) {
            try {
                out.flush();
            } catch (IOException failure) {
                failed = true;
            }
        }
    }

    @Override
    public synchronized void close() {
        if (closing) {
            return;
        }
        closing = true;
        try {
            if (encoder != null) {
                encoder.close();
            } else if (unfinished != null) {
                writeUtf8(unfinished);
            }
            flush();
            out.close();
        } catch (IOException failure) {
            failed = true;
        }
        out = null;
    }

    public boolean checkError() {
        if (isOpen()) {
            flush();
        }
        return out instanceof PrintStream inner ? inner.checkError() : failed;
    }

    protected void setError() {
        failed = true;
    }

    protected void clearError() {
        failed = false;
    }

    @Override
    public synchronized void write(int value) {
        if (checkOpen()) {
            try {
                out.write(value);
                if (autoFlush && value == '\n') {
                    out.flush();
                }
            } catch (IOException failure) {
                note(failure);
            }
        }
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        if (checkOpen()) {
            try {
                out.write(bytes, offset, length);
                if (autoFlush) {
                    out.flush();
                }
            } catch (IOException failure) {
                note(failure);
            }
        }
    }

    @Override
    public synchronized void write(byte[] bytes) throws IOException {
        write(bytes, 0, bytes.length);
    }

    public void writeBytes(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    /** Text passes through {@link #write(byte[], int, int)}, where subclasses expect to see it. */
    synchronized void writeText(String text) {
        if (!checkOpen()) {
            return;
        }
        try {
            Writer writer = encoder;
            if (writer != null) {
                writer.write(text);
                writer.flush();
            } else {
                writeUtf8(completeCharacters(text));
            }
            if (autoFlush && text.indexOf('\n') >= 0) {
                out.flush();
            }
        } catch (IOException failure) {
            note(failure);
        }
    }

    private String completeCharacters(String text) {
        if (unfinished != null) {
            text = unfinished.concat(text);
            unfinished = null;
        }
        int last = text.length() - 1;
        if (last < 0 || !Character.isHighSurrogate(text.charAt(last))) {
            return text;
        }
        unfinished = text.substring(last);
        return text.substring(0, last);
    }

    private void writeUtf8(String text) {
        byte[] bytes = Codecs.encodeUtf8(text);
        if (bytes.length > 0) {
            write(bytes, 0, bytes.length);
        }
    }

    private void endLine() {
        writeText("\n");
    }

    public void print(boolean value) {
        writeText(String.valueOf(value));
    }

    public void print(char value) {
        writeText(String.valueOf(value));
    }

    public void print(int value) {
        writeText(String.valueOf(value));
    }

    public void print(long value) {
        writeText(String.valueOf(value));
    }

    public void print(float value) {
        writeText(String.valueOf(value));
    }

    public void print(double value) {
        writeText(String.valueOf(value));
    }

    public void print(char[] value) {
        writeText(String.valueOf(value));
    }

    public void print(String value) {
        writeText(value == null ? "null" : value);
    }

    public void print(Object value) {
        writeText(String.valueOf(value));
    }

    public synchronized void println() {
        endLine();
    }

    public synchronized void println(boolean value) {
        print(value);
        endLine();
    }

    public synchronized void println(char value) {
        print(value);
        endLine();
    }

    public synchronized void println(int value) {
        print(value);
        endLine();
    }

    public synchronized void println(long value) {
        print(value);
        endLine();
    }

    public synchronized void println(float value) {
        print(value);
        endLine();
    }

    public synchronized void println(double value) {
        print(value);
        endLine();
    }

    public synchronized void println(char[] value) {
        print(value);
        endLine();
    }

    public synchronized void println(String value) {
        print(value);
        endLine();
    }

    public void println(Object value) {
        if (Threading.isOn()) {
            // The value's own code may take locks, so it runs before this one is taken.
            String text = String.valueOf(value);
            synchronized (this) {
                print(text);
                endLine();
            }
            return;
        }
        print(String.valueOf(value));
        endLine();
    }

    public PrintStream printf(String format, Object... arguments) {
        return format(format, arguments);
    }

    public PrintStream printf(Locale locale, String format, Object... arguments) {
        return format(locale, format, arguments);
    }

    public synchronized PrintStream format(String format, Object... arguments) {
        if (checkOpen()) {
            new Formatter((Appendable) this).format(format, arguments);
        }
        return this;
    }

    public synchronized PrintStream format(Locale locale, String format, Object... arguments) {
        if (checkOpen()) {
            new Formatter(this, locale).format(locale, format, arguments);
        }
        return this;
    }

    @Override
    public PrintStream append(CharSequence text) {
        print(text == null ? "null" : text.toString());
        return this;
    }

    @Override
    public PrintStream append(CharSequence text, int start, int end) {
        return append((text == null ? "null" : text).subSequence(start, end));
    }

    @Override
    public PrintStream append(char character) {
        print(character);
        return this;
    }
}
