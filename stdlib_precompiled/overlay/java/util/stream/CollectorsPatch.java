package java.util.stream;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import java.util.Set;

/** Does without Formatter and EnumSet, which every program that collects would otherwise link. */
@Patch(value = "java.util.stream.Collectors", replacesInitializer = true)
final class CollectorsPatch {
    @Add private static final int CONCURRENT = 1, UNORDERED = 2, IDENTITY = 4;

    static final Set<Collector.Characteristics> CH_CONCURRENT_ID = new Traits(CONCURRENT | UNORDERED | IDENTITY);
    static final Set<Collector.Characteristics> CH_CONCURRENT_NOID = new Traits(CONCURRENT | UNORDERED);
    static final Set<Collector.Characteristics> CH_ID = new Traits(IDENTITY);
    static final Set<Collector.Characteristics> CH_UNORDERED_ID = new Traits(UNORDERED | IDENTITY);
    static final Set<Collector.Characteristics> CH_UNORDERED_NOID = new Traits(UNORDERED);
    static final Set<Collector.Characteristics> CH_NOID = new Traits(0);

    @Replace
    private static IllegalStateException duplicateKeyException(Object key, Object first, Object second) {
        return new IllegalStateException(
                "Duplicate key " + key + " (attempted merging values " + first + " and " + second + ")");
    }
}
