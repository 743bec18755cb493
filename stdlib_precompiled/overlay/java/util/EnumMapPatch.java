package java.util;

import bt.internal.Patch;
import bt.internal.Replace;

/** Finds the constants without JavaLangAccess. */
@Patch("java.util.EnumMap")
final class EnumMapPatch {
    @Replace
    private static Enum<?>[] getKeyUniverse(Class<?> type) {
        return EnumUniverse.of(type);
    }
}
