package java.util.concurrent;

import bt.internal.Patch;
import bt.internal.Replace;

/** Clones without Unsafe. */
@Patch("java.util.concurrent.ConcurrentSkipListSet")
final class ConcurrentSkipListSetPatch<E> {
    private ConcurrentNavigableMap<E, Object> m;

    @Replace
    private void setMap(ConcurrentNavigableMap<E, Object> map) {
        m = map;
    }
}
