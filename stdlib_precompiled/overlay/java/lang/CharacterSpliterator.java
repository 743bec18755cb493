package java.lang;

import bt.internal.Vm;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** The characters or the code points of a range of a string. */
final class CharacterSpliterator implements Spliterator.OfInt {
    private static final int EXACT = SIZED | SUBSIZED;

    private final String text;
    private final int end, traits;
    private final boolean joinsPairs;
    private int next;

    CharacterSpliterator(String text, int end, boolean codePoints, int traits) {
        this.text = text;
        this.end = end;
        this.joinsPairs = codePoints && Vm.isWide(text);
        this.traits = traits | ORDERED | (joinsPairs ? 0 : EXACT);
    }

    static IntStream stream(String text, boolean codePoints) {
        return StreamSupport.intStream(new CharacterSpliterator(text, text.length(), codePoints, IMMUTABLE), false);
    }

    /** A stream that looks at its source only when its terminal operation starts. */
    static IntStream lateStream(Supplier<CharacterSpliterator> source, boolean codePoints) {
        return StreamSupport.intStream(source, codePoints ? ORDERED : ORDERED | EXACT, false);
    }

    @Override
    public boolean tryAdvance(IntConsumer action) {
        Objects.requireNonNull(action);
        if (next >= end) {
            return false;
        }
        int value = joinsPairs ? Strings.codePointAt(text, next, end) : Vm.getChar(text, next);
        next += value > 0xFFFF ? 2 : 1;
        action.accept(value);
        return true;
    }

    @Override
    public Spliterator.OfInt trySplit() {
        int middle = (next + end) >>> 1;
        if (joinsPairs && Strings.isPairAt(text, middle - 1, end)) {
            middle--;
        }
        if (middle <= next) {
            return null;
        }
        CharacterSpliterator firstHalf = new CharacterSpliterator(text, middle, joinsPairs, traits);
        firstHalf.next = next;
        next = middle;
        return firstHalf;
    }

    @Override
    public long estimateSize() {
        return end - next;
    }

    @Override
    public int characteristics() {
        return traits;
    }
}
