package java.lang;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;

/** Boxes without a static initialiser. */
@Patch(value = "java.lang.Byte", replacesInitializer = true)
final class BytePatch {
    /** Made and filled on demand, so that a program pays for the values that it boxes. */
    @Add private static Byte[] cache;

    @Replace
    @SuppressWarnings({"deprecation", "removal"})
    public static Byte valueOf(byte value) {
        if (cache == null) {
            cache = new Byte[256];
        }
        int slot = value + 128;
        Byte box = cache[slot];
        return box != null ? box : (cache[slot] = new Byte(value));
    }
}
