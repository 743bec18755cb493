package java.io;

import bt.internal.BufferSize;
import bt.internal.Patch;
import bt.internal.Replace;
import java.util.Arrays;
import java.util.Objects;

/** Fits the buffers of its bulk operations to the heap. */
@Patch("java.io.InputStream")
abstract class InputStreamPatch extends InputStream {
    @Replace
    public byte[] readNBytes(int limit) throws IOException {
        if (limit < 0) throw new IllegalArgumentException("len < 0");
        byte[] bytes = new byte[Math.min(limit, BufferSize.standard())];
        int count = 0;
        while (count < limit) {
            if (count == bytes.length) bytes = Arrays.copyOf(bytes, count + Math.min(count / 2, limit - count));
            int more = read(bytes, count, bytes.length - count);
            if (more < 0) break;
            count += more;
        }
        return count == bytes.length ? bytes : Arrays.copyOf(bytes, count);
    }

    @Replace
    public long transferTo(OutputStream out) throws IOException {
        Objects.requireNonNull(out, "out");
        byte[] bytes = new byte[2 * BufferSize.standard()];
        long total = 0;
        for (int count; (count = read(bytes, 0, bytes.length)) >= 0; total += count) out.write(bytes, 0, count);
        return total;
    }
}
