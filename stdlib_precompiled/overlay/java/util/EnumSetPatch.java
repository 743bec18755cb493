package java.util;

import bt.internal.Patch;
import bt.internal.Replace;

/** Finds the constants without JavaLangAccess. */
@Patch("java.util.EnumSet")
final class EnumSetPatch {
    @Replace
    private static Enum<?>[] getUniverse(Class<?> type) {
        return EnumUniverse.of(type);
    }
}
