package java.lang;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;

/** Boxes without a static initialiser. */
@Patch(value = "java.lang.Short", replacesInitializer = true)
final class ShortPatch {
    /** Made and filled on demand, so that a program pays for the values that it boxes. */
    @Add private static Short[] cache;

    @Replace
    @SuppressWarnings({"deprecation", "removal"})
    public static Short valueOf(short value) {
        if (value < -128 || value > 127) {
            return new Short(value);
        }
        if (cache == null) {
            cache = new Short[256];
        }
        int slot = value + 128;
        Short box = cache[slot];
        return box != null ? box : (cache[slot] = new Short(value));
    }
}
