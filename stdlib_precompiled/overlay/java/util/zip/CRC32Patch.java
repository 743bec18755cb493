package java.util.zip;

import bt.internal.Patch;
import bt.internal.Replace;
import java.nio.ByteBuffer;

/** Computes in Java what the library leaves to zlib. */
@Patch(value = "java.util.zip.CRC32", replacesInitializer = true)
final class CRC32Patch {
    @Replace
    private static int update(int crc, int value) {
        return ~Checksums.crcStep(~crc, value, Checksums.CRC32);
    }

    @Replace
    private static int updateBytes(int crc, byte[] bytes, int offset, int length) {
        return ~Checksums.crc(~crc, bytes, offset, offset + length, Checksums.CRC32);
    }

    @Replace
    public void update(ByteBuffer buffer) {
        Checksums.drain(buffer, (Checksum) (Object) this);
    }
}
