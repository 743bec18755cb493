package java.util.stream;

import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.Collector.Characteristics;

/** The unmodifiable characteristics of a collector, as one bit for each ordinal. */
final class Traits extends AbstractSet<Characteristics> {
    private final int bits;

    Traits(int bits) {
        this.bits = bits;
    }

    @Override
    public boolean contains(Object element) {
        return element instanceof Characteristics trait && (bits >> trait.ordinal() & 1) != 0;
    }

    @Override
    public int size() {
        return Integer.bitCount(bits);
    }

    @Override
    public Iterator<Characteristics> iterator() {
        Characteristics[] present = new Characteristics[size()];
        int count = 0;
        for (Characteristics trait : Characteristics.values()) {
            if (contains(trait)) present[count++] = trait;
        }
        return Arrays.asList(present).iterator();
    }
}
