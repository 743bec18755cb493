package java.time;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/** Keeps the offsets in use on a list, where the library has two tables. */
@Patch(value = "java.time.ZoneOffset", replacesInitializer = true)
final class ZoneOffsetPatch {
    private static final int MAX_SECONDS = 18 * 3600;

    /** {@code of} parses every ID but this one. */
    private static final ConcurrentMap<String, ZoneOffsetPatch> ID_CACHE = new ConcurrentHashMap<>() {
        @Override
        public ZoneOffsetPatch get(Object id) {
            return "Z".equals(id) ? UTC : null;
        }
    };

    @Add private static ZoneOffsetPatch lastShared;

    public static final ZoneOffsetPatch UTC = ofTotalSeconds(0);
    public static final ZoneOffsetPatch MIN = ofTotalSeconds(-MAX_SECONDS), MAX = ofTotalSeconds(MAX_SECONDS);

    private int totalSeconds;
    @Add private ZoneOffsetPatch earlierShared;

    private ZoneOffsetPatch(int totalSeconds) {}

    /** Whole quarters of an hour have one object each. */
    @Replace
    public static ZoneOffsetPatch ofTotalSeconds(int seconds) {
        if (seconds < -MAX_SECONDS || seconds > MAX_SECONDS) {
            throw new DateTimeException("Zone offset not in valid range: -18:00 to +18:00");
        }
        for (ZoneOffsetPatch shared = lastShared; shared != null; shared = shared.earlierShared) {
            if (shared.totalSeconds == seconds) return shared;
        }
        ZoneOffsetPatch offset = new ZoneOffsetPatch(seconds);
        if (seconds % (15 * 60) == 0) {
            offset.earlierShared = lastShared;
            lastShared = offset;
        }
        return offset;
    }
}
