package java.lang;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;

/** Boxes without a static initialiser. */
@Patch(value = "java.lang.Character", replacesInitializer = true)
final class CharacterPatch {
    /** Made and filled on demand, so that a program pays for the values that it boxes. */
    @Add private static Character[] cache;

    @Replace
    @SuppressWarnings({"deprecation", "removal"})
    public static Character valueOf(char value) {
        if (value > 127) {
            return new Character(value);
        }
        if (cache == null) {
            cache = new Character[128];
        }
        int slot = value;
        Character box = cache[slot];
        return box != null ? box : (cache[slot] = new Character(value));
    }
}
