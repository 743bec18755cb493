// What Class, reflect.Array, ClassValue and the system properties answer; classes and resources by name.
import java.io.InputStream;
import java.io.Serializable;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;

public class Main {
    interface Action { Object run() throws Exception; }

    static String outcome(Action action) {
        try {
            return Arrays.deepToString(new Object[] {action.run()});
        } catch (NullPointerException e) {
            return "null pointer";
        } catch (Exception | LinkageError e) {
            return e.getCause() == null || e instanceof NoClassDefFoundError ? e.toString() : e + " < " + e.getCause();
        }
    }

    static void attempt(Action action) { System.out.println(outcome(action)); }

    @interface Marker {}
    sealed interface Shape {}
    private record Dot() implements Shape, Serializable {}
    enum Colour { RED {}, GREEN }
    protected abstract static class Base {}

    static Object[] arrays() {
        return new Object[] {
            new boolean[] {true}, new byte[] {-1}, new char[] {'c'}, new short[] {-300}, new int[] {16777217},
            new long[] {(1L << 60) + 1}, new float[] {0.1f}, new double[] {0.1}, new Integer[] {5}, "text", null,
        };
    }

    @SuppressWarnings("deprecation")
    static void byName() throws Exception {
        ClassLoader loader = Main.class.getClassLoader();
        attempt(() -> loader.loadClass("plugins.Plugin") == Class.forName("plugins.Plugin", false, loader));
        for (String name : new String[] {"", "$Throwing", "$Abstract", "$Broken", "$Needy", "$Absent"}) {
            attempt(() -> Class.forName("plugins.Plugin" + name, false, loader).getConstructor().newInstance());
            attempt(() -> Class.forName("plugins.Plugin" + name).newInstance());
        }
        Class<?> plugin = Class.forName("plugins.Plugin"), hidden = Class.forName("plugins.Plugin$Hidden");
        Constructor<?> constructor = hidden.getDeclaredConstructor();
        constructor.setAccessible(true);
        attempt(() -> constructor.newInstance() + " " + constructor + constructor.getParameterCount());
        attempt(() -> constructor.newInstance(1));
        attempt(() -> hidden.getConstructor());
        attempt(() -> Runnable.class.getDeclaredConstructor());
        attempt(() -> Class.forName("plugins.Plugin", true, null));
        attempt(() -> Dot.class.getDeclaredConstructor().newInstance());

        for (String name : new String[] {"digits.txt", "/top.txt", "top.txt", "../top.txt", "./digits.txt"}) {
            attempt(() -> {
                try (InputStream in = plugin.getResourceAsStream(name)) { return in == null ? null : in.readAllBytes(); }
            });
        }
        attempt(() -> loader.getResourceAsStream("/top.txt"));
        InputStream in = loader.getResourceAsStream("plugins/digits.txt");
        attempt(() -> in.read() + " " + in.skip(2) + " " + in.available() + Arrays.toString(in.readNBytes(20)) + in.read());
        in.close();
        attempt(in::read);
    }

    public static void main(String[] args) throws Exception {
        byName();
        class Local {}
        Class<?>[] classes = {
            Main.class, Marker.class, Shape.class, Dot.class, Colour.class, Colour.RED.getClass(), Base[].class,
            Local.class, Local[].class, int.class, void.class, long[][].class, Map.Entry.class, Object.class,
        };
        for (Class<?> c : classes) {
            System.out.println(c.getTypeName() + " " + c.getCanonicalName() + " " + c.getPackageName() + " "
                    + c.descriptorString() + " " + Modifier.toString(c.getModifiers()) + " " + c.getEnclosingClass() + " "
                    + c.getDeclaringClass() + " " + Arrays.toString(c.getInterfaces()) + Arrays.toString(c.getEnumConstants())
                    + c.isEnum() + c.isRecord() + c.isSealed() + c.isAnnotation() + c.isAnonymousClass() + c.isLocalClass()
                    + c.isMemberClass() + c.isAssignableFrom(c) + Object.class.isAssignableFrom(c)
                    + Serializable.class.isAssignableFrom(c) + (c.getClassLoader() == null));
        }
        attempt(() -> Dot.class.asSubclass(Shape.class) + " " + Shape.class.cast(new Dot()) + Shape.class.cast(null));
        attempt(() -> Main.class.asSubclass(Shape.class));
        attempt(() -> int.class.cast(1));
        attempt(() -> Main.class.getResourceAsStream("absent.txt"));

        for (int n = 0; n < arrays().length; n++) {
            Object a = arrays()[n];
            for (int i : new int[] {0, 1, -1}) {
                System.out.println(outcome(() -> Array.getLength(a)) + outcome(() -> Array.get(a, i))
                        + outcome(() -> Array.getBoolean(a, i)) + outcome(() -> Array.getByte(a, i))
                        + outcome(() -> Array.getChar(a, i)) + outcome(() -> Array.getShort(a, i))
                        + outcome(() -> Array.getInt(a, i)) + outcome(() -> Array.getLong(a, i))
                        + outcome(() -> Array.getFloat(a, i)) + outcome(() -> Array.getDouble(a, i)));
                for (Object value : new Object[] {false, (byte) -2, 'd', (short) 3, 16777217, 1L << 53, 2.5f, 3.5, "s", null}) {
                    System.out.print(outcome(() -> { Array.set(a, i, value); return a; }));
                }
                attempt(() -> { Array.setInt(a, i, 7); return a; });
            }
        }
        attempt(() -> Array.newInstance(Dot.class, 2).getClass());
        attempt(() -> Array.newInstance(short.class, 2, 1, 3));
        attempt(() -> Array.newInstance(String[].class, 1, 0).getClass());
        attempt(() -> Array.newInstance(int.class, 0, -2));
        attempt(() -> Array.newInstance(void.class, -1));
        attempt(() -> Array.newInstance(void.class, 1));
        attempt(() -> Array.newInstance(int.class));
        attempt(() -> Array.newInstance(null, 1));

        int[] computed = {0};
        ClassValue<String> names = new ClassValue<>() {
            protected String computeValue(Class<?> type) { return type.getSimpleName() + computed[0]++; }
        };
        attempt(() -> names.get(Dot.class) + names.get(int.class) + names.get(Dot.class));
        names.remove(Dot.class);
        attempt(() -> names.get(int.class) + names.get(Dot.class));

        attempt(() -> System.getProperty("file.separator") + System.getProperty("file", "-") + System.getProperty("file.encoding"));
        attempt(() -> System.getProperty(""));
        attempt(() -> System.setProperty("mine", "1") + System.getProperty("mine") + System.clearProperty("mine")
                + System.getProperty("mine") + System.getProperty("java.specification.version"));
        attempt(() -> Objects.checkFromIndexSize(2, Integer.MAX_VALUE, 5));
        attempt(() -> Objects.checkFromToIndex(3L, 2L, 1L << 40));
        attempt(() -> Objects.checkIndex(0, -1));
    }
}
