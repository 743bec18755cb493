package a;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.params.provider.Arguments.*;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.TimeUnit;
import java.util.stream.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.*;

class ParameterizedTests {
    enum Colour { RED, GREEN, BLUE, BLACK }

    record Word(String text) {}

    record Code(int value) {
        static Code of(String text) { return new Code(text.length()); }
    }

    record Resource(String name) implements AutoCloseable {
        public void close() { show("closes", name); }
    }

    static void show(Object... values) { System.out.println(Arrays.deepToString(values)); }

    @ParameterizedTest @ValueSource(ints = {1, -2}) void positive(long value, TestInfo info) {
        show(info.getDisplayName());
        assertTrue(value > 0);
    }

    @ParameterizedTest @ValueSource(floats = {0.1f, Float.NaN}) void floats(double value) { show(value); }
    @ParameterizedTest @ValueSource(chars = {'\'', 'é'}) void chars(int value) { show(value); }
    @ParameterizedTest @ValueSource(longs = Long.MIN_VALUE) void longs(Object value) { show(value); }
    @ParameterizedTest @ValueSource(classes = {int.class, String[].class}) void classes(Class<?> type) { show(type); }
    @ParameterizedTest @NullAndEmptySource @ValueSource(strings = {"a\"\tb", "\uD83D\uDE00"}) void texts(String text) {
        show(text == null ? null : text.length());
    }
    @ParameterizedTest @EmptySource void emptyArray(int[][] value) { show(value.length); }
    @ParameterizedTest @EmptySource void emptyMap(SortedMap<?, ?> value) { show(value); }
    @ParameterizedTest @EmptySource void emptyList(LinkedList<?> value) { show(value); }

    @ParameterizedTest
    @CsvSource("0x1F, 1_000, x, TRUE, 1.50, RED, PT2S, word, code, char[], surplus")
    void converts(byte a, Long b, char c, boolean d, BigDecimal e, Colour f, Duration g, Word h, Code i, Class<?> j) {
        show(a, b, c, d, e, f, g, h, i, j);
    }

    @ParameterizedTest(name = "{displayName} #{index}: ''{1}'' and {0}")
    @CsvSource(value = {"a, 'b, ''c'''", " '' , ", "NIL,  x y "}, nullValues = "NIL", emptyValue = "EMPTY")
    void quoting(String first, String second) { show(first, second); }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '"', useHeadersInDisplayName = true, textBlock = """
        IN -> OUT
        # A comment.
        "a->b" -> 1

        c -> 2
        """)
    void block(String in, int out) { show(in, out); }

    @ParameterizedTest @CsvSource(value = " a | b", delimiter = '|', ignoreLeadingAndTrailingWhitespace = false)
    void spaces(String first, String second) { show(first, second); }

    @ParameterizedTest @CsvFileSource(resources = "rows.csv", numLinesToSkip = 1) void file(String name, int size) { show(name, size); }

    @ParameterizedTest @EnumSource void colours(Colour colour) { show(colour); }
    @ParameterizedTest @EnumSource(names = {"BLUE", "RED"}) void some(Colour colour) {}
    @ParameterizedTest @EnumSource(from = "GREEN", names = "BLUE", mode = EnumSource.Mode.EXCLUDE) void others(Colour colour) {}
    @ParameterizedTest @EnumSource(value = TimeUnit.class, names = "M.*S", mode = EnumSource.Mode.MATCH_ALL) void units(Object unit) {}

    private static Stream<Arguments> sameName() {
        return Stream.of(arguments("7", List.of(1)), arguments(Named.of("eight", 8), null), argumentSet("a set", 9, List.of()))
                .onClose(() -> show("closed"));
    }

    @ParameterizedTest @MethodSource void sameName(int number, List<?> list) { show(number, list); }

    static IntStream range() { return IntStream.range(0, 2); }
    static short[] shorts() { return new short[] {5}; }
    @ParameterizedTest @MethodSource({"range", "shorts()", "a.ParameterizedTests$Elsewhere#numbers"}) void several(int value) { show(value); }

    static Object[][] table() { return new Object[][] {{new int[] {1}, 'c'}}; }
    @ParameterizedTest @MethodSource("table") void rows(int[] first, Character second) { show(first, second); }

    static List<int[][]> matrices() { return List.<int[][]>of(new int[][] {{1}, {2}}); }
    @ParameterizedTest @MethodSource("matrices") void matrix(int[][] matrix) { show(matrix.length); }

    static Stream<Resource> resources() { return Stream.of(new Resource("r")); }
    @ParameterizedTest @MethodSource("resources") void closes(Resource resource) { show("uses"); }

    static Stream<Integer> breaks() { return Stream.of(1, 0).map(each -> 1 / each); }
    @ParameterizedTest @MethodSource("breaks") void brokenSource(int value) {}

    static final List<String> WORDS = List.of("p", "q");
    @ParameterizedTest @FieldSource("WORDS") void fields(String word) { show(word); }

    static class Elsewhere {
        static Iterator<Integer> numbers() { return List.of(9).iterator(); }
    }

    @Nested
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    class OnInstance {
        int base;

        @BeforeAll void start() { base = 40; }
        Set<Integer> own() { return Set.of(base + 2); }
        @ParameterizedTest @MethodSource("own") void takes(int value) { assertEquals(42, value); }
    }
}
