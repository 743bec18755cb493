package java.util.stream;

import java.util.Spliterator;

/**
 * The properties of a pipeline, with the masks as constants where the library computes them through EnumMaps.
 *
 * <p>Each has two bits, placed like the characteristics of a Spliterator: the lower sets it, the upper clears it,
 * and both together keep what the stage before had.
 */
final class StreamOpFlag {
    static final int IS_DISTINCT = Spliterator.DISTINCT, NOT_DISTINCT = IS_DISTINCT << 1;
    static final int IS_SORTED = Spliterator.SORTED, NOT_SORTED = IS_SORTED << 1;
    static final int IS_ORDERED = Spliterator.ORDERED, NOT_ORDERED = IS_ORDERED << 1;
    static final int IS_SIZED = Spliterator.SIZED, NOT_SIZED = IS_SIZED << 1;
    static final int IS_SHORT_CIRCUIT = 1 << 24, IS_SIZE_ADJUSTING = 1 << 26;

    static final int STREAM_MASK = IS_DISTINCT | IS_SORTED | IS_ORDERED | IS_SIZED;
    static final int INITIAL_OPS_VALUE = STREAM_MASK * 3;
    static final int OP_MASK = INITIAL_OPS_VALUE & ~IS_SIZED | IS_SHORT_CIRCUIT | IS_SIZE_ADJUSTING;
    private static final int ALL_BITS = (STREAM_MASK | IS_SHORT_CIRCUIT | IS_SIZE_ADJUSTING) * 3;

    static final StreamOpFlag DISTINCT = new StreamOpFlag(IS_DISTINCT);
    static final StreamOpFlag SORTED = new StreamOpFlag(IS_SORTED);
    static final StreamOpFlag ORDERED = new StreamOpFlag(IS_ORDERED);
    static final StreamOpFlag SIZED = new StreamOpFlag(IS_SIZED);
    static final StreamOpFlag SHORT_CIRCUIT = new StreamOpFlag(IS_SHORT_CIRCUIT);
    static final StreamOpFlag SIZE_ADJUSTING = new StreamOpFlag(IS_SIZE_ADJUSTING);

    private final int bit;

    private StreamOpFlag(int bit) {
        this.bit = bit;
    }

    boolean isKnown(int flags) {
        return (flags & bit * 3) == bit;
    }

    static int combineOpFlags(int added, int before) {
        if (added == 0) return before & ALL_BITS;
        int decided = added | (added & STREAM_MASK) << 1 | added >> 1 & STREAM_MASK;
        return before & ~decided | added;
    }

    static int toStreamFlags(int combined) {
        return combined & ~(combined >> 1) & STREAM_MASK;
    }

    static int toCharacteristics(int flags) {
        return flags & STREAM_MASK;
    }

    static int fromCharacteristics(int characteristics) {
        return characteristics & STREAM_MASK;
    }

    /** A stream counts as sorted only in the natural order. */
    static int fromCharacteristics(Spliterator<?> source) {
        int flags = source.characteristics() & STREAM_MASK;
        return (flags & IS_SORTED) != 0 && source.getComparator() != null ? flags & ~IS_SORTED : flags;
    }
}
