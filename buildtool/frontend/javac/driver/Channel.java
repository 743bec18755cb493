import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Messages to and from the parent process. A message is a count, then that many byte strings with their lengths.
 * Those to the parent start with a mark and are written whole, so it can skip what a processor prints between them.
 */
final class Channel implements Runnable {
    private static final long MARK = 0xFFFE_6274_C0C1_F5F8L;

    private final InputStream requests = System.in;
    private final OutputStream output = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16);
    private final LinkedBlockingQueue<byte[][]> received = new LinkedBlockingQueue<>();

    /** Reads on a thread of its own, so that the parent's death is noticed even in the middle of a compile. */
    @Override
    public void run() {
        try (DataInputStream input = new DataInputStream(requests)) {
            while (true) {
                byte[][] message = new byte[input.readInt()][];
                for (int i = 0; i < message.length; i++) {
                    message[i] = new byte[input.readInt()];
                    input.readFully(message[i]);
                }
                received.add(message);
            }
        } catch (IOException parentIsGone) {
            Runtime.getRuntime().halt(0);
        }
    }

    boolean hasMessage() {
        return !received.isEmpty();
    }

    byte[][] receive() {
        try {
            output.flush();
            return received.take();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Sends byte arrays as they are and all else as text. The message may wait until the next flush or receive. */
    void send(Object... fields) {
        try {
            ByteArrayOutputStream whole = new ByteArrayOutputStream();
            DataOutputStream message = new DataOutputStream(whole);
            message.writeLong(MARK);
            message.writeInt(fields.length);
            for (Object field : fields) {
                byte[] bytes = field instanceof byte[] raw ? raw : field.toString().getBytes(StandardCharsets.UTF_8);
                message.writeInt(bytes.length);
                message.write(bytes);
            }
            whole.writeTo(output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void flush() throws IOException {
        output.flush();
    }

    static String text(byte[] field) {
        return new String(field, StandardCharsets.UTF_8);
    }
}
