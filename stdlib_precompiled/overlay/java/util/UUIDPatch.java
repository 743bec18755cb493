package java.util;

import bt.internal.IntegerText;
import bt.internal.Md5;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;

/** Prints, parses and hashes without tables or security providers. */
@Patch(value = "java.util.UUID", replacesInitializer = true)
final class UUIDPatch {
    private long mostSigBits, leastSigBits;

    UUIDPatch(byte[] data) {}

    private static native UUID fromString1(String name);

    @Replace
    public static UUID fromString(String name) {
        return fromString1(name);
    }

    @Unsupported("there is no source of secure random numbers; pass your own bits to new UUID(long, long)")
    public static native UUID randomUUID();

    @Replace
    public static UUID nameUUIDFromBytes(byte[] name) {
        byte[] hash = Md5.digest(name);
        hash[6] = (byte) (hash[6] & 0x0F | 0x30); // Version 3.
        hash[8] = (byte) (hash[8] & 0x3F | 0x80); // The variant of RFC 4122.
        return (UUID) (Object) new UUIDPatch(hash);
    }

    @Replace
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(36);
        for (int i = 0; i < 32; i++) {
            if (i >= 8 && i <= 20 && i % 4 == 0) {
                text.append('-');
            }
            text.append(IntegerText.digit((int) ((i < 16 ? mostSigBits : leastSigBits) >>> 60 - 4 * (i & 15)) & 15));
        }
        return text.toString();
    }
}
