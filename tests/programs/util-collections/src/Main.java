import java.io.*;
import java.lang.ref.*;
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;

/** The order of hash tables under collisions and growth, enum collections, properties, dates and weak references. */
public class Main {
    enum Colour { RED, GREEN { }, BLUE }

    record Key(int id) implements Comparable<Key> {
        public int hashCode() {
            return id % 3 * 64 + id % 2;
        }

        public int compareTo(Key other) {
            return Integer.compare(id, other.id);
        }

        public String toString() {
            return "" + id;
        }
    }

    /** Comparable, but not with itself. */
    record Odd(int id) implements Comparable<String> {
        public int hashCode() {
            return 1;
        }

        public int compareTo(String other) {
            return 0;
        }
    }

    static void attempt(String label, Runnable action) {
        try {
            action.run();
            System.out.println(label + ": done");
        } catch (RuntimeException e) {
            System.out.println(label + ": " + e);
        }
    }

    static void collisions(Map<Object, Integer> map) {
        for (int i = 0; i < 130; i++) {
            map.put(new Key(i * 37 % 131), i);
            if (i % 40 == 9) System.out.println(map.keySet());
        }
        for (int i = 0; i < 131; i += 2) map.remove(new Key(i));
        System.out.println(map.keySet() + " " + map.get(new Key(37)));
        map.clear();
        for (int i = 0; i < 20; i++) map.put(new Odd(i), i);
        System.out.println(map.size() + " " + map.get(new Odd(13)) + " " + map.get(new Odd(20)));
    }

    static void concurrentMap() {
        ConcurrentHashMap<Integer, Integer> map = new ConcurrentHashMap<>(2);
        for (int i = 0; i < 11; i++) map.merge(i * 52 % 97, i, Integer::sum);
        List<Integer> seen = new ArrayList<>();
        for (int key : map.keySet()) {
            seen.add(key);
            if (key < 100) map.put(key + 100, 0);
        }
        System.out.println(seen + " " + map + " " + new ConcurrentHashMap<>(map).keySet());
        System.out.println(map.reduceValues(Long.MAX_VALUE, Integer::sum) + " "
                + map.reduceKeysToLong(1, k -> k, 0, Long::sum)
                + " " + map.search(1, (k, v) -> k == 52 ? v : null));
        attempt("recursive", () -> map.computeIfAbsent(-7, k -> map.computeIfAbsent(-7, j -> 1)));
        attempt("bulk failure", () -> map.forEach(Long.MAX_VALUE, (k, v) -> Objects.checkIndex(k, 1)));
    }

    static void enums() {
        EnumMap<Colour, String> names = new EnumMap<>(Colour.class);
        names.put(Colour.BLUE, "b");
        names.put(Colour.GREEN, "g");
        System.out.println(names + " " + EnumSet.complementOf(EnumSet.of(Colour.GREEN)) + " " + names.clone().keySet()
                + " " + EnumSet.allOf(Thread.State.class));
    }

    static void immutables() {
        System.out.println(new TreeSet<>(Set.of(3, 1, 2, 9)) + " " + new TreeMap<>(Map.of("a", 1, "b", 2)) + " "
                + List.of()
                + Set.of() + Map.of() + " " + Set.of(1, 2).equals(new HashSet<>(List.of(2, 1))));
        attempt("duplicate", () -> Set.of(1, 2, 1));
        attempt("immutable", () -> List.of(1).add(2));
    }

    static void properties() throws IOException {
        Properties properties = new Properties();
        properties.load(new StringReader("b = two \\\n  lines\n#no\na:\\u00e9\nc\\ d"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        properties.store(out, "note");
        String stored = out.toString();
        System.out.println(properties.keySet() + " " + stored.substring(stored.indexOf("\na=")));
    }

    @SuppressWarnings("deprecation")
    static void dates() {
        for (long millis : new long[] {0, 1_700_000_000_123L, -20_000_000_000_000L}) {
            Date date = new Date(millis);
            System.out.println(date.toGMTString() + " " + date.compareTo(new Date(5)) + " " + date.toInstant());
            Date moved = new Date(date.getYear(), 14, 40, 12, 0);
            System.out.println(moved.getYear() + " " + moved.getMonth() + " " + moved.getDate() + " " + moved.getDay());
        }
    }

    static void fill(List<Reference<Object>> references, ReferenceQueue<Object> queue, Map<Object, Integer> map) {
        for (int i = 0; i < 100; i++) {
            references.add(new WeakReference<>(new int[4], queue));
            map.put(new Object(), i);
        }
    }

    static void references() throws InterruptedException {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        List<Reference<Object>> references = new ArrayList<>();
        Map<Object, Integer> map = new WeakHashMap<>();
        Object kept = new Object();
        map.put(kept, -1);
        WeakReference<Object> alive = new WeakReference<>(kept, queue), dropped = new WeakReference<>(kept, queue);
        SoftReference<Object> soft = new SoftReference<>(new Object());
        dropped.clear();
        fill(references, queue, map);
        System.gc();
        int enqueued = 0;
        for (Reference<?> next; (next = queue.remove(enqueued < 100 ? 2000 : 20)) != null; enqueued++) {
            if (next.get() != null || !references.contains(next)) System.out.println("wrong reference");
        }
        System.out.println(enqueued + " " + (map.size() <= 11) + " " + map.get(kept) + " "
                + (soft.get() != null));
        System.out.println(alive.refersTo(kept) + " " + alive.enqueue() + " " + alive.enqueue() + " " + alive.get()
                + " "
                + (queue.poll() == alive) + " " + new PhantomReference<>(kept, queue).get());
    }

    public static void main(String[] args) throws Exception {
        collisions(new HashMap<>());
        collisions(new ConcurrentHashMap<>());
        concurrentMap();
        enums();
        immutables();
        properties();
        dates();
        references();
    }
}
