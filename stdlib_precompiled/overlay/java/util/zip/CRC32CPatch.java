package java.util.zip;

import bt.internal.Patch;
import bt.internal.Replace;
import java.nio.ByteBuffer;

/** Does without Unsafe and without eight kilobytes of tables in RAM. */
@Patch(value = "java.util.zip.CRC32C", replacesInitializer = true)
final class CRC32CPatch {
    private int crc;

    @Replace
    public void update(int value) {
        crc = Checksums.crcStep(crc, value, Checksums.CRC32C);
    }

    @Replace
    private static int updateBytes(int crc, byte[] bytes, int from, int to) {
        return Checksums.crc(crc, bytes, from, to, Checksums.CRC32C);
    }

    @Replace
    public void update(ByteBuffer buffer) {
        Checksums.drain(buffer, (Checksum) (Object) this);
    }
}
