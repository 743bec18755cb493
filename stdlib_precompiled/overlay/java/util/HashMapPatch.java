package java.util;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.TreeKeys;

/** Orders colliding keys without reflection. */
@Patch("java.util.HashMap")
final class HashMapPatch {
    @Replace
    static Class<?> comparableClassFor(Object key) {
        return TreeKeys.comparableClass(key);
    }

    @Replace
    static int compareComparables(Class<?> type, Object key, Object other) {
        return TreeKeys.compare(type, key, other);
    }
}
