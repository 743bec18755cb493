package java.util.zip;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import java.nio.ByteBuffer;

/** Computes in Java what the library leaves to zlib. */
@Patch(value = "java.util.zip.Adler32", replacesInitializer = true)
final class Adler32Patch {
    @Add private static final int MODULUS = 65521;

    @Replace
    private static int update(int adler, int value) {
        int sum = (adler & 0xFFFF) + (value & 0xFF);
        if (sum >= MODULUS) sum -= MODULUS;
        int sumOfSums = (adler >>> 16) + sum;
        if (sumOfSums >= MODULUS) sumOfSums -= MODULUS;
        return sumOfSums << 16 | sum;
    }

    @Replace
    private static int updateBytes(int adler, byte[] bytes, int offset, int length) {
        for (int i = 0; i < length; i++) adler = update(adler, bytes[offset + i]);
        return adler;
    }

    @Replace
    public void update(ByteBuffer buffer) {
        Checksums.drain(buffer, (Checksum) (Object) this);
    }
}
