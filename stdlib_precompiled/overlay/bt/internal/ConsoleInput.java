package bt.internal;

import java.io.IOException;
import java.io.InputStream;

/** Standard input. */
final class ConsoleInput extends InputStream {
    private boolean closed;

    @Override
    public synchronized int read() throws IOException {
        checkOpen();
        if (Threading.isOn()) SchedulerAccess.awaitInput();
        return Vm.consoleGet();
    }

    /** Waits only for the first byte, so that a reader with a large buffer sees each line as it is typed. */
    @Override
    public synchronized int read(byte[] bytes, int offset, int length) throws IOException {
        checkOpen();
        if ((offset | length) < 0 || length > bytes.length - offset) {
            throw new IndexOutOfBoundsException();
        }
        if (Threading.isOn() && length > 0) SchedulerAccess.awaitInput();
        int count = 0;
        while (count < length && (count == 0 || Vm.consoleAvailable() > 0)) {
            int next = Vm.consoleGet();
            if (next < 0) {
                return count == 0 ? -1 : count;
            }
            bytes[offset + count++] = (byte) next;
        }
        return count;
    }

    @Override
    public int available() throws IOException {
        checkOpen();
        return Vm.consoleAvailable();
    }

    @Override
    public void close() {
        closed = true;
    }

    private void checkOpen() throws IOException {
        if (closed) {
            throw new IOException("Stream closed");
        }
    }
}
