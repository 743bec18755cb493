// What String, its builders and Class gained after Java 17, and their streams.
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

public class Main {
    static void attempt(Supplier<Object> action) {
        try { System.out.println(action.get()); } catch (RuntimeException e) { System.out.println(e); }
    }

    public static void main(String[] args) {
        String text = "a:b::\ud801\udc00:";
        for (int n = -1; n < 10; n++) {
            int i = n;
            attempt(() -> text.indexOf(':', i, 7) + " " + text.indexOf(0x10400, 0, i));
            attempt(() -> text.indexOf("::", 2, i) + " " + text.indexOf("", i, i));
            attempt(() -> Arrays.toString(text.splitWithDelimiters(":", i)) + Arrays.toString(text.split(":+", i)));
            attempt(() -> new StringBuilder("<").repeat("ab", i).repeat(0x10400, i).repeat(null, i % 3).repeat('-', i));
        }
        attempt(() -> new StringBuffer().repeat(-1, 0).repeat(0x110000, 1));
        StringBuilder doubled = new StringBuilder("xy");
        attempt(() -> doubled.repeat(doubled, 3));
        attempt(() -> Class.forPrimitiveName("long") + " " + Class.forPrimitiveName("Long"));

        attempt(() -> Arrays.toString(text.chars().toArray()) + Arrays.toString(text.codePoints().toArray()));
        attempt(() -> "ab".codePoints().spliterator().characteristics() + " " + text.codePoints().spliterator().characteristics());
        IntStream late = doubled.codePoints();
        doubled.replace(1, 8, text);
        attempt(() -> Arrays.toString(late.toArray()));
        attempt(() -> Arrays.toString("a\r\n\nb\rc\n".lines().toArray()) + "".lines().toArray().length);
    }
}
