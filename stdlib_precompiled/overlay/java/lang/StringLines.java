package java.lang;

import bt.internal.Vm;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Walks the lines of a string, and holds the methods of String that concern lines and white space. */
final class StringLines implements Spliterator<String> {
    private final String text;
    private int position;

    StringLines(String text) {
        this.text = text;
    }

    /** The next line without its terminator, or null after the last. */
    private String next() {
        int start = position, end = start, length = text.length();
        if (start >= length) {
            return null;
        }
        while (end < length && !isTerminator(Vm.getChar(text, end))) {
            end++;
        }
        position = end + (text.startsWith("\r\n", end) ? 2 : 1);
        return text.part(start, end);
    }

    private static boolean isTerminator(char character) {
        return character == '\n' || character == '\r';
    }

    Stream<String> stream() {
        return StreamSupport.stream(this, false);
    }

    @Override
    public boolean tryAdvance(Consumer<? super String> action) {
        Objects.requireNonNull(action, "tryAdvance action missing");
        String line = next();
        if (line != null) {
            action.accept(line);
        }
        return line != null;
    }

    @Override
    public Spliterator<String> trySplit() {
        return null;
    }

    @Override
    public long estimateSize() {
        return text.length() - position + 1;
    }

    @Override
    public int characteristics() {
        return ORDERED | IMMUTABLE | NONNULL;
    }

    /** No white space lies outside the basic plane, so this and {@link #contentEnd} can ignore surrogates. */
    static int contentStart(String text) {
        int start = 0;
        while (start < text.length() && Character.isWhitespace(Vm.getChar(text, start))) {
            start++;
        }
        return start;
    }

    static int contentEnd(String text) {
        int end = text.length();
        while (end > 0 && Character.isWhitespace(Vm.getChar(text, end - 1))) {
            end--;
        }
        return end;
    }

    static String indent(String text, int count) {
        StringBuilder result = new StringBuilder();
        StringLines lines = new StringLines(text);
        for (String line; (line = lines.next()) != null; ) {
            int removed = 0;
            if (count >= 0) {
                result.append(" ".repeat(count));
            } else {
                int blank = contentStart(line);
                removed = blank + count < 0 ? blank : -count;
            }
            result.append(line.part(removed, line.length())).append('\n');
        }
        return result.toString();
    }

    static String stripIndent(String text) {
        boolean terminated = !text.isEmpty() && isTerminator(Vm.getChar(text, text.length() - 1));
        int margin = terminated ? 0 : commonMargin(text);
        StringBuilder result = new StringBuilder();
        StringLines lines = new StringLines(text);
        for (String line; (line = lines.next()) != null; ) {
            int end = contentEnd(line);
            result.append(end == 0 ? "" : line.part(margin, end));
            if (lines.position <= text.length()) {
                result.append('\n');
            }
        }
        return result.toString();
    }

    /** The least indentation among the lines that are not blank and the last line. */
    private static int commonMargin(String text) {
        int margin = Integer.MAX_VALUE;
        StringLines lines = new StringLines(text);
        for (String line; (line = lines.next()) != null; ) {
            int start = contentStart(line);
            if (start < margin && (start < line.length() || lines.position > text.length())) {
                margin = start;
            }
        }
        return margin;
    }
}
