package java.util.logging;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Objects;

public class StreamHandler extends Handler {
    /** It swallows what the stream throws, as a handler must. */
    PrintStream output;

    private boolean hasHead;

    public StreamHandler() {
        setLevel(Level.INFO);
        setFormatter(new SimpleFormatter());
    }

    public StreamHandler(OutputStream stream, Formatter formatter) {
        setLevel(Level.INFO);
        setFormatter(formatter);
        setOutputStream(stream);
    }

    protected void setOutputStream(OutputStream stream) {
        Objects.requireNonNull(stream);
        finish();
        output = new PrintStream(stream);
    }

    @Override
    public boolean isLoggable(LogRecord record) {
        return output != null && super.isLoggable(record);
    }

    @Override
    public synchronized void publish(LogRecord record) {
        if (isLoggable(record)) write(getFormatter().format(record));
    }

    @Override
    public synchronized void flush() {
        if (output != null) output.flush();
    }

    @Override
    public synchronized void close() {
        finish();
    }

    private void write(String text) {
        if (!hasHead) output.print(getFormatter().getHead(this));
        hasHead = true;
        output.print(text);
    }

    private void finish() {
        if (output != null) {
            write(getFormatter().getTail(this));
            output.close();
        }
        output = null;
        hasHead = false;
    }
}
