import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Writes the overlay's four classes of Unicode tables from what the running JVM says of every code point.
 * Its argument is the folder, {@code overlay/bt/internal}.
 *
 * <p>Run it on the pinned JVM, with {@code --add-opens} for {@code java.lang}, {@code sun.text} and
 * {@code jdk.internal.util.regex}, whenever the pin changes. {@code bt.internal.RunTable} describes the encoding.
 */
public final class UnicodeTableWriter {
    private static final int END = Character.MAX_CODE_POINT + 1, LINE = 104, SHORTEST_ALTERNATION = 6;
    private static final int SEQUENCES_PER_GROUP = 48;

    private record Pair(int even, int odd) {}

    private record Run(int length, Pair pair) {}

    private static final StringBuilder members = new StringBuilder();

    public static void main(String[] arguments) throws ReflectiveOperationException, IOException {
        Path folder = Path.of(arguments[0]);
        int[] latin1 = IntStream.range(0, 256).map(Character::getType).toArray();
        constant("LATIN1_TYPE", "The general category of each of the first 256.", new String(latin1, 0, 256));
        table("TYPE", "The general category.", Character::getType);
        table("DIRECTIONALITY", "One more than the directionality.", c -> Character.getDirectionality(c) + 1);
        table("DIGIT", "For a decimal digit, 16 plus the low four bits of its zero.",
                c -> Character.isDigit(c) ? 16 + (c - Character.digit(c, 10) & 15) : 0);
        table("NUMERIC", "One more than the numeric value, for what is no digit.",
                c -> Character.digit(c, 36) >= 0 ? 0 : Character.getNumericValue(c) + 1);
        table("TO_LOWER", "The distance to the lower case.", c -> Character.toLowerCase(c) - c);
        table("TO_UPPER", "The distance to the upper case.", c -> Character.toUpperCase(c) - c);
        table("TO_TITLE", "The distance from the upper to the title case.",
                c -> Character.toTitleCase(c) - Character.toUpperCase(c));
        constant("EXPANSIONS", "In order, each character whose upper case is longer, and that, padded to three.",
                expansions());
        flag("LOWER", "Lower case.", Character::isLowerCase);
        flag("UPPER", "Upper case.", Character::isUpperCase);
        flag("IDEOGRAPHIC", "Ideographs.", Character::isIdeographic);
        flag("MIRRORED", "Mirrored in right-to-left text.", Character::isMirrored);
        flag("OTHER_ALPHABETIC", "Alphabetic, but no letter or letter number.",
                c -> Character.isAlphabetic(c) && !isLetterLike(c));
        flag("ODD_START", "Where starting a Unicode identifier differs from being a letter or letter number.",
                c -> Character.isUnicodeIdentifierStart(c) != isLetterLike(c));
        flag("ODD_PART", "Where the parts of Unicode and Java identifiers differ, but for currency symbols.",
                c -> Character.isUnicodeIdentifierPart(c)
                        != (Character.isJavaIdentifierPart(c) && Character.getType(c) != Character.CURRENCY_SYMBOL));
        table("EMOJI", "Bits from the lowest: emoji, presentation, modifier, modifier base, component, pictographic.",
                bitsOf("isEmoji", "isEmojiPresentation", "isEmojiModifier", "isEmojiModifierBase", "isEmojiComponent",
                        "isExtendedPictographic"));
        Method extend = Class.forName("jdk.internal.util.regex.IndicConjunctBreak")
                .getDeclaredMethod("isExtend", int.class);
        extend.setAccessible(true);
        flag("ODD_EXTEND", "Where extending an Indic conjunct differs from being a mark that does not space.",
                c -> (Boolean) ask(extend, c) != (Character.getType(c) == Character.NON_SPACING_MARK));
        writeClass(folder, "UnicodeTables");
        Map<String, Object> scripts = privateMap(Character.UnicodeScript.class, "aliases");
        for (Character.UnicodeScript script : Character.UnicodeScript.values()) {
            scripts.put(script.name(), script);
        }
        named("SCRIPT", scripts, Character.UnicodeScript::of);
        named("BLOCK", privateMap(Character.UnicodeBlock.class, "map"), Character.UnicodeBlock::of);
        writeClass(folder, "UnicodeRegions");
        Method combiningClass = Class.forName("sun.text.Normalizer").getMethod("getCombiningClass", int.class);
        table("COMBINING_CLASS", "The canonical combining class.", c -> (Integer) ask(combiningClass, c));
        sequences("DECOMPOSITION", "The full canonical decomposition, but for Hangul syllables.",
                decompositions(Form.NFD));
        sequences("COMPOSITION", "Pairs of a character that can follow, and what the two make.", compositions());
        writeClass(folder, "CanonicalForms");
        sequences("DECOMPOSITION", "The full compatibility decomposition, where it is not the canonical one.",
                decompositions(Form.NFKD));
        writeClass(folder, "CompatibleForms");
    }

    private static TreeMap<Integer, int[]> decompositions(Form form) {
        TreeMap<Integer, int[]> found = new TreeMap<>();
        for (int c = 0; c < END; c++) {
            String plain = Character.toString(c), decomposed = Normalizer.normalize(plain, form);
            String otherwise = form == Form.NFD ? plain : Normalizer.normalize(plain, Form.NFD);
            if (!decomposed.equals(otherwise) && (c < 0xAC00 || c > 0xD7A3)) {
                found.put(c, decomposed.codePoints().toArray());
            }
        }
        return found;
    }

    private static TreeMap<Integer, int[]> compositions() {
        TreeMap<Integer, int[]> found = new TreeMap<>();
        decompositions(Form.NFD).forEach((composite, parts) -> {
            if (Normalizer.isNormalized(Character.toString(composite), Form.NFC)) {
                int first = Normalizer.normalize(new String(parts, 0, parts.length - 1), Form.NFC).codePointAt(0);
                found.merge(first, new int[] {parts[parts.length - 1], composite},
                        (a, b) -> IntStream.concat(IntStream.of(a), IntStream.of(b)).toArray());
            }
        });
        return found;
    }

    private static void sequences(String name, String meaning, TreeMap<Integer, int[]> byCodePoint) {
        List<Integer> keys = List.copyOf(byCodePoint.keySet());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int start = 0; start < keys.size(); start += SEQUENCES_PER_GROUP) {
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            int[] previous = new int[2];
            int last = 0;
            for (int key : keys.subList(start, Math.min(start + SEQUENCES_PER_GROUP, keys.size()))) {
                int[] values = byCodePoint.get(key);
                number(body, (key - last) << 6 | values.length);
                last = key;
                for (int i = 0; i < values.length; i++) {
                    int step = values[i] - previous[i & 1];
                    number(body, step << 1 ^ step >> 31);
                    previous[i & 1] = values[i];
                }
            }
            number(out, last);
            number(out, body.size());
            out.writeBytes(body.toByteArray());
        }
        constant(name, meaning, out.toString(StandardCharsets.ISO_8859_1));
    }

    private static void writeClass(Path folder, String name) throws IOException {
        Files.writeString(folder.resolve(name + ".java"), "package bt.internal;\n\n"
                + "/** Written by generators/UnicodeTableWriter.java: do not edit. An image holds those it uses. */\n"
                + "final class " + name + " {\n    private " + name + "() {}\n" + members + "}\n");
        members.setLength(0);
    }

    private static boolean isLetterLike(int c) {
        return Character.isLetter(c) || Character.getType(c) == Character.LETTER_NUMBER;
    }

    /** By reflection, because javac 17 does not know these methods. */
    private static IntUnaryOperator bitsOf(String... names) throws ReflectiveOperationException {
        int[] bits = new int[END];
        for (int bit = 0; bit < names.length; bit++) {
            Method test = Character.class.getMethod(names[bit], int.class);
            for (int c = 0; c < END; c++) {
                bits[c] |= (Boolean) ask(test, c) ? 1 << bit : 0;
            }
        }
        return c -> bits[c];
    }

    private static Object ask(Method property, int c) {
        try {
            return property.invoke(null, c);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    @SuppressWarnings("unchecked")
    private static Map<String, Object> privateMap(Class<?> owner, String name) throws ReflectiveOperationException {
        Field field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return new HashMap<>((Map<String, Object>) field.get(null));
    }

    private static String expansions() {
        StringBuilder text = new StringBuilder();
        for (char c = 0; c < Character.MAX_VALUE; c++) {
            String upper = String.valueOf(c).toUpperCase(Locale.ROOT);
            if (upper.length() > 1) {
                text.append(c).append(upper).append("\0".repeat(3 - upper.length()));
            }
        }
        return text.toString();
    }

    private static void named(String name, Map<String, Object> byName, IntFunction<Object> of) {
        Map<Object, TreeSet<String>> spellings = new HashMap<>();
        byName.forEach((spelling, value) -> spellings.computeIfAbsent(value, key -> new TreeSet<>()).add(spelling));
        Map<Object, Integer> numbers = new HashMap<>();
        StringBuilder names = new StringBuilder();
        for (Object value : spellings.keySet().stream().sorted(Comparator.comparing(Object::toString)).toList()) {
            numbers.put(value, numbers.size() + 1);
            names.append(String.join("|", shorten(spellings.get(value)))).append(',');
        }
        constant(name + "_NAMES", "The names of each, from number one on, as {@link Unicode#numberOf} reads them.",
                names.toString());
        table(name, "The number among " + name + "_NAMES.", c -> numbers.getOrDefault(of.apply(c), 0));
    }

    private static List<String> shorten(TreeSet<String> spellings) {
        List<String> kept = new ArrayList<>();
        for (String spelling : List.copyOf(spellings)) {
            List<String> forms = List.of(spelling, spelling.replace(' ', '_'), spelling.replace(" ", ""));
            if (spelling.contains(" ") && spellings.containsAll(forms)) {
                spellings.removeAll(forms);
                kept.add(spelling);
            }
        }
        spellings.forEach(spelling -> kept.add(spelling.replace(' ', '+')));
        return kept;
    }

    private static void flag(String name, String meaning, IntPredicate test) {
        table(name, meaning, c -> test.test(c) ? 1 : 0);
    }

    private static void table(String name, String meaning, IntUnaryOperator property) {
        List<Run> runs = runs(IntStream.range(0, END).map(property).toArray());
        Map<Pair, Integer> uses = new HashMap<>();
        runs.forEach(run -> uses.merge(run.pair, 1, Integer::sum));
        Comparator<Pair> commonestFirst = Comparator.comparing(uses::get, Comparator.reverseOrder());
        List<Pair> palette = uses.keySet().stream()
                .sorted(commonestFirst.thenComparing(Pair::even).thenComparing(Pair::odd)).toList();
        int width = palette.stream().mapToInt(pair -> Math.max(bytesFor(pair.even),
                bytesFor(pair.odd))).max().orElse(1);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        number(out, palette.size());
        number(out, width);
        for (Pair pair : palette) {
            for (int value : new int[] {pair.even, pair.odd}) {
                for (int i = width - 1; i >= 0; i--) {
                    out.write(value >> 8 * i);
                }
            }
        }
        int groupSize = 2 * (int) Math.sqrt(runs.size());
        for (int start = 0; start < runs.size(); start += groupSize) {
            List<Run> group = runs.subList(start, Math.min(start + groupSize, runs.size()));
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            group.forEach(run -> number(body, (run.length - 1) * palette.size() + palette.indexOf(run.pair)));
            number(out, group.stream().mapToInt(Run::length).sum());
            number(out, body.size());
            out.writeBytes(body.toByteArray());
        }
        constant(name, meaning, out.toString(StandardCharsets.ISO_8859_1));
    }

    private static List<Run> runs(int[] values) {
        List<Run> runs = new ArrayList<>();
        for (int start = 0, end; start < END; start = end) {
            for (end = Math.min(start + 2, END); end < END && values[end] == values[end - 2]; ) {
                end++;
            }
            int first = values[start], second = values[Math.min(start + 1, END - 1)];
            if (first != second && end - start < SHORTEST_ALTERNATION) {
                end = start + 1;
                second = first;
            }
            runs.add(new Run(end - start, start % 2 == 0 ? new Pair(first, second) : new Pair(second, first)));
        }
        return runs;
    }

    private static int bytesFor(int value) {
        return (40 - Integer.numberOfLeadingZeros(value < 0 ? ~value : value)) / 8;
    }

    private static void number(ByteArrayOutputStream out, int value) {
        for (; value > 127; value >>= 7) {
            out.write(value | 128);
        }
        out.write(value);
    }

    private static void constant(String name, String meaning, String value) {
        StringBuilder text = new StringBuilder("\n    /** " + meaning + " */\n    static final String " + name
                + " = \"\"");
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i), next = i + 1 < value.length() ? value.charAt(i + 1) : ' ';
            boolean plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
            String octal = next >= '0' && next <= '7' ? "\\%03o" : "\\%o";
            line.append(plain ? String.valueOf(c) : String.format(c > 0xFF ? "\\u%04X" : octal, (int) c));
            if (line.length() >= LINE - 5 || i == value.length() - 1) {
                text.append("\n            + \"").append(line).append('"');
                line.setLength(0);
            }
        }
        members.append(text).append(";\n");
    }
}
