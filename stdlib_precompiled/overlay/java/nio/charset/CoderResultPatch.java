package java.nio.charset;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;

/** Keeps no cache of results, which would link ConcurrentHashMap. */
@Patch(value = "java.nio.charset.CoderResult", replacesInitializer = true)
final class CoderResultPatch {
    private static final int CR_UNDERFLOW = 0, CR_OVERFLOW = 1, CR_MALFORMED = 2, CR_UNMAPPABLE = 3;
    private static final String[] names = {"UNDERFLOW", "OVERFLOW", "MALFORMED", "UNMAPPABLE"};
    public static final CoderResultPatch UNDERFLOW = new CoderResultPatch(CR_UNDERFLOW, 0);
    public static final CoderResultPatch OVERFLOW = new CoderResultPatch(CR_OVERFLOW, 0);

    /** Results are compared by identity, so each error is made once. */
    @Add private static CoderResultPatch lastError;
    @Add private CoderResultPatch earlierError;

    private int type, length;

    private CoderResultPatch(int type, int length) {}

    @Replace
    public static CoderResultPatch malformedForLength(int length) {
        return error(CR_MALFORMED, length);
    }

    @Replace
    public static CoderResultPatch unmappableForLength(int length) {
        return error(CR_UNMAPPABLE, length);
    }

    @Add
    private static CoderResultPatch error(int type, int length) {
        if (length <= 0) throw new IllegalArgumentException("Non-positive length");
        for (CoderResultPatch known = lastError; known != null; known = known.earlierError) {
            if (known.type == type && known.length == length) return known;
        }
        CoderResultPatch error = new CoderResultPatch(type, length);
        error.earlierError = lastError;
        return lastError = error;
    }
}
