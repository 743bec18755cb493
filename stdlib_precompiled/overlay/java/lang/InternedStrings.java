package java.lang;

import bt.internal.Vm;
import java.lang.ref.WeakReference;

/** The pool of {@link String#intern}: the literals of the image, then a hash table that lets go of unused strings. */
final class InternedStrings {
    private static final int FEWEST_BUCKETS = 8;

    private static final class Entry extends WeakReference<String> {
        Entry next;

        Entry(String text) {
            super(text);
        }
    }

    private static Entry[] buckets;
    private static int entries;

    private InternedStrings() {}

    static String intern(String text) {
        String literal = findLiteral(text);
        if (literal != null) {
            return literal;
        }
        if (buckets == null || entries > 2 * buckets.length) {
            rebuild();
        }
        for (Entry entry = buckets[bucketOf(text)]; entry != null; entry = entry.next) {
            String known = entry.get();
            if (text.equals(known)) {
                return known;
            }
        }
        link(new Entry(text), text);
        return text;
    }

    private static String findLiteral(String text) {
        for (int low = 0, high = Vm.literalCount(); low < high; ) {
            int middle = (low + high) >>> 1;
            String literal = Vm.literal(middle);
            int order = text.compareTo(literal);
            if (order == 0) {
                return literal;
            }
            if (order < 0) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return null;
    }

    /** Drops the entries of collected strings, and gives the rest a bucket each on average. */
    private static void rebuild() {
        Entry[] old = buckets == null ? new Entry[0] : buckets;
        int live = 0;
        for (Entry entry : old) {
            for (; entry != null; entry = entry.next) {
                live += entry.get() == null ? 0 : 1;
            }
        }
        buckets = new Entry[live + FEWEST_BUCKETS];
        entries = 0;
        for (Entry entry : old) {
            for (Entry next; entry != null; entry = next) {
                next = entry.next;
                String text = entry.get();
                if (text != null) {
                    link(entry, text);
                }
            }
        }
    }

    private static void link(Entry entry, String text) {
        int bucket = bucketOf(text);
        entry.next = buckets[bucket];
        buckets[bucket] = entry;
        entries++;
    }

    private static int bucketOf(String text) {
        return (text.hashCode() & Integer.MAX_VALUE) % buckets.length;
    }
}
