import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Prints traces only to standard error, so its image needs no names. */
public class Main {
    interface Shape {
        int area(int scale);
    }

    record Square(int side) implements Shape {
        public int area(int scale) {
            return side * side / scale;
        }
    }

    static class Circle implements Shape {
        public int area(int scale) {
            return 3 / scale;
        }
    }

    static class Twin implements Shape {
        public int area(int scale) {
            return 3 / scale;
        }
    }

    static class Broken {
        static int value = Integer.parseInt("x" + zero);
    }

    static class Own extends IllegalStateException {
        Own(String message) {
            super(message, new Error("made in a constructor"));
        }
    }

    static class Cheap extends RuntimeException {
        @Override
        public Throwable fillInStackTrace() {
            return this;
        }
    }

    static class Unwritable extends RuntimeException {
        Unwritable() {
            super("unwritable", null, true, false);
        }
    }

    static class Resource implements AutoCloseable {
        @Override
        public void close() {
            throw new IllegalStateException("closing", make("inner"));
        }
    }

    static class Node {
        Node next;
        int[] values;
        String name;
    }

    static int zero;
    static Object anything = "text";

    static RuntimeException make(String message) {
        return new RuntimeException(message);
    }

    static void either(boolean first) {
        if (first) {
            throw new IllegalArgumentException("one");
        } else {
            throw new IllegalArgumentException("other");
        }
    }

    static int down(int depth) {
        return depth == 0 ? 1 / zero : down(depth - 1) + 1;
    }

    static int tail(int depth) {
        return down(depth);
    }

    static int wide(long a, long b, long c) {
        long d = a * b + c, e = d * a + b, f = e * d + c, g = f * e + a, h = g * f + b, i = h * g + c, j = i * h + d;
        long k = j * i + e, l = k * j + f, m = l * k + g, n = m * l + h, o = n * m + i, p = o * n + j, q = p * o + k;
        long r = q * p + l, s = r * q + m, t = s * r + n, u = t * s + o, v = u * t + p, w = v * u + q, x = w * v + r;
        try {
            return tail(1);
        } catch (IllegalStateException never) {
            return (int) (a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r + s + t + u + v + w + x);
        }
    }

    static void refill(Throwable thrown) {
        thrown.fillInStackTrace();
    }

    static void show(Runnable action) {
        try {
            action.run();
        } catch (Throwable thrown) {
            thrown.printStackTrace();
        }
    }

    public static void main(String[] args) throws Exception {
        zero = (int) (System.nanoTime() >>> 63 >>> 1) + args.length;
        for (Shape shape : new Shape[] {new Square(2), new Circle(), new Twin()}) {
            show(() -> shape.area(zero));
        }
        show(() -> either(zero == 0));
        show(() -> either(zero != 0));
        show(() -> tail(3));
        show(() -> wide(zero, zero + 1, zero + 2));
        show(() -> System.out.println(Broken.value));
        show(() -> {
            throw new Own("own");
        });
        show(() -> {
            throw new Cheap();
        });
        show(() -> {
            throw new Unwritable();
        });
        show(() -> {
            throw new IllegalStateException(
                    "spread over "
                            + String.valueOf(zero)
                            + " lines");
        });
        RuntimeException early = make("made early");
        show(() -> {
            throw early;
        });
        refill(early);
        early.printStackTrace();
        Supplier<RuntimeException> supplier = RuntimeException::new;
        supplier.get().printStackTrace();
        show(() -> System.out.println((Integer) anything));
        show(() -> System.out.println(new int[zero - 1].length));
        show(() -> System.out.println(new int[2][zero + 1][zero + 2].length));
        show(() -> {
            Object[] numbers = new Integer[1];
            numbers[0] = anything;
        });
        Node node = new Node();
        if (zero != 0) node.next = node;
        if (zero != 0) node.values = new int[1];
        if (zero != 0) node.name = "name";
        show(() -> System.out.println(node.next.name.length() + node.values[0]));
        node.next = node;
        show(() -> System.out.println(node.next.name.length() + node.values[0]));
        node.name = "";
        show(() -> System.out.println(node.next.name.length() + node.values[0]));
        Function<String, Integer> length = String::length;
        show(() -> length.apply(zero == 0 ? null : ""));
        List<String> words = new ArrayList<>(List.of("1", "two"));
        show(() -> words.forEach(word -> down(word.length())));
        Thread.dumpStack();
        Exception first = make("first"), second = new Exception("second", first);
        first.initCause(second);
        first.printStackTrace();
        try (Resource outer = new Resource(); Resource inner = new Resource()) {
            throw new IllegalStateException("uncaught", first);
        }
    }
}
