// Array type tests, casts and covariant stores over a matrix of element types and ranks.
import java.io.Serializable;
import java.util.Arrays;

public class Main {
    interface I {}
    interface J extends I {}
    static class A {}
    static class B extends A implements J {}
    static class NeverMade extends B {}

    static String tests(Object o) {
        boolean[] results = {
            o instanceof Object[], o instanceof Object[][], o instanceof Object[][][], o instanceof Cloneable,
            o instanceof Serializable, o instanceof Cloneable[], o instanceof Serializable[],
            o instanceof Serializable[][], o instanceof I[], o instanceof J[], o instanceof A[], o instanceof B[],
            o instanceof NeverMade[], o instanceof I[][], o instanceof A[][], o instanceof int[], o instanceof int[][],
            o instanceof float[], o instanceof byte[], o instanceof boolean[], o instanceof char[],
            o instanceof short[], o instanceof long[], o instanceof double[], o instanceof Comparable[],
            o instanceof CharSequence[], o instanceof I,
        };
        StringBuilder row = new StringBuilder();
        for (boolean result : results) row.append(result ? 'x' : '.');
        return row.toString();
    }

    static void attempt(Runnable action) {
        try {
            action.run();
            System.out.println("ok");
        } catch (ClassCastException | ArrayStoreException e) {
            System.out.println(e);
        }
    }

    static Object sink;
    static <T> void put(T[] array, T value) { array[0] = value; }

    public static void main(String[] args) {
        Object[] values = {
            null, new Object(), new A(), new B(), "s", new Object[1], new Object[1][], new I[1], new J[1], new A[1],
            new B[1], new NeverMade[1], new B[1][1], new J[1][], new B[1][][], new Cloneable[1], new Serializable[1],
            new String[1], new int[1], new int[1][1], new int[1][][], new float[1], new byte[1], new boolean[1],
            new char[1], new short[1], new long[1], new double[1],
        };
        for (Object value : values) {
            StringBuilder row = new StringBuilder(tests(value));
            if (value instanceof Object[] target) {
                row.append(' ');
                for (Object element : values) {
                    try {
                        target[0] = element;
                        row.append('+');
                    } catch (ArrayStoreException e) {
                        row.append('-');
                    }
                }
            }
            System.out.println(row + " " + (value == null ? null : value.getClass().getName()));
        }
        attempt(() -> sink = (A[]) values[5]);
        attempt(() -> sink = (I[]) values[10]);
        attempt(() -> sink = (J[]) values[7]);
        attempt(() -> sink = (Object[]) values[18]);
        attempt(() -> sink = (float[]) values[18]);
        attempt(() -> sink = (byte[]) values[23]);
        attempt(() -> sink = (long[][]) values[19]);
        attempt(() -> sink = (NeverMade[][]) values[0]);
        attempt(() -> sink = (NeverMade) values[3]);
        attempt(() -> sink = (I) values[2]);
        attempt(() -> sink = (String) values[10]);
        attempt(() -> sink = (A) values[4]);
        attempt(() -> sink = (Integer) values[4]);
        attempt(() -> put(new B[1], new A()));
        attempt(() -> put(new int[1][], new long[0]));
        attempt(() -> put(new A[1][], new B[0]));
        attempt(() -> put(new B[1][], new A[0]));
        attempt(() -> Arrays.fill(new Integer[2], 1L));
        attempt(() -> sink = Arrays.copyOf(new Object[] {"s", 1}, 2, String[].class));

        A[] viewed = new B[] {new B()};
        System.out.println(tests(viewed.clone()) + " " + tests(Arrays.copyOf(viewed, 3)));
        System.out.println(tests(Arrays.copyOfRange(new int[2][1], 1, 4)) + " " + tests((new J[1][1][1])[0][0]));
        Object[] self = new Object[1];
        self[0] = self;
        System.out.println(((Object[]) ((Object[]) self[0])[0]).length + " " + self.equals(self.clone()));
    }
}
