package java.util.stream;

import bt.internal.Patch;
import bt.internal.Replace;

/** Words its one message without Formatter. */
@Patch("java.util.stream.Collectors")
final class CollectorsPatch {
    @Replace
    private static IllegalStateException duplicateKeyException(Object key, Object first, Object second) {
        return new IllegalStateException(
                "Duplicate key " + key + " (attempted merging values " + first + " and " + second + ")");
    }
}
