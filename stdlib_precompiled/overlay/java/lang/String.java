package java.lang;

import bt.internal.Bounds;
import bt.internal.Casing;
import bt.internal.Codecs;
import bt.internal.Vm;
import java.io.Serializable;
import java.io.UnsupportedEncodingException;
import java.lang.constant.Constable;
import java.lang.constant.ConstantDesc;
import java.lang.invoke.MethodHandles;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.Formatter;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One object that holds its own characters, so that a literal stays in flash. Its size depends on
 * its content, so each call of a constructor is compiled to a call of the {@code create} that matches it.
 */
public final class String implements Serializable, Comparable<String>, CharSequence, Constable, ConstantDesc {
    /** The launcher sets this. */
    public static Comparator<String> CASE_INSENSITIVE_ORDER;

    public String() {}
    public String(String original) {}
    public String(StringBuffer buffer) {}
    public String(StringBuilder builder) {}
    public String(char[] characters) {}
    public String(char[] characters, int offset, int count) {}
    public String(int[] codePoints, int offset, int count) {}
    public String(byte[] bytes) {}
    public String(byte[] bytes, Charset charset) {}
    public String(byte[] bytes, String charset) throws UnsupportedEncodingException {}
    public String(byte[] bytes, int offset, int count) {}
    public String(byte[] bytes, int offset, int count, Charset charset) {}
    public String(byte[] bytes, int offset, int count, String charset) throws UnsupportedEncodingException {}
    public String(byte[] lowBytes, int highByte) {}
    public String(byte[] lowBytes, int highByte, int offset, int count) {}

    static String create() { return Vm.newString(0, false); }
    static String create(String original) { return Strings.copyOf(original, 0, original.length()); }
    static String create(StringBuffer buffer) { return buffer.snapshot(); }
    static String create(StringBuilder builder) { return builder.snapshot(); }
    static String create(char[] characters) { return StringArrays.fromChars(characters, 0, characters.length); }
    static String create(byte[] bytes) { return StringArrays.distinct(Codecs.decodeUtf8(bytes, 0, bytes.length)); }
    static String create(byte[] bytes, Charset charset) { return create(bytes, 0, bytes.length, charset); }
    static String create(byte[] lowBytes, int highByte) { return create(lowBytes, highByte, 0, lowBytes.length); }

    static String create(char[] characters, int offset, int count) {
        return StringArrays.fromChars(characters, checkBoundsOffCount(offset, count, characters.length), count);
    }

    static String create(int[] codePoints, int offset, int count) {
        return StringArrays.fromCodePoints(codePoints, checkBoundsOffCount(offset, count, codePoints.length), count);
    }

    static String create(byte[] bytes, String charset) throws UnsupportedEncodingException {
        return create(bytes, StringArrays.charsetNamed(charset));
    }

    static String create(byte[] bytes, int offset, int count) {
        checkBoundsOffCount(offset, count, bytes.length);
        return StringArrays.distinct(Codecs.decodeUtf8(bytes, offset, count));
    }

    static String create(byte[] bytes, int offset, int count, Charset charset) {
        Objects.requireNonNull(charset);
        checkBoundsOffCount(offset, count, bytes.length);
        return StringArrays.distinct(Codecs.decode(bytes, offset, count, charset));
    }

    static String create(byte[] bytes, int offset, int count, String charset) throws UnsupportedEncodingException {
        return create(bytes, offset, count, StringArrays.charsetNamed(charset));
    }

    static String create(byte[] lowBytes, int highByte, int offset, int count) {
        checkBoundsOffCount(offset, count, lowBytes.length);
        return StringArrays.fromLowBytes(lowBytes, highByte, offset, count);
    }

    @Override public int length() { return Vm.stringLength(this); }
    @Override public boolean isEmpty() { return Vm.stringLength(this) == 0; }
    @Override public String toString() { return this; }

    @Override
    public char charAt(int index) {
        if (index < 0 || index >= Vm.stringLength(this)) {
            throw badIndex(index, Vm.stringLength(this));
        }
        return Vm.getChar(this, index);
    }

    public int codePointAt(int index) {
        checkIndex(index, length());
        return Strings.codePointAt(this, index, length());
    }

    public int codePointBefore(int index) {
        checkIndex(index - 1, length());
        return Strings.codePointBefore(this, index);
    }

    public int codePointCount(int start, int end) {
        return Strings.codePointCount(this, Objects.checkFromToIndex(start, end, length()), end);
    }

    public int offsetByCodePoints(int index, int offset) { return Character.offsetByCodePoints(this, index, offset); }

    @Override
    public void getChars(int start, int end, char[] target, int offset) {
        checkBoundsBeginEnd(start, end, length());
        checkBoundsOffCount(offset, end - start, target.length);
        Strings.getChars(this, start, end, target, offset);
    }

    public char[] toCharArray() {
        char[] characters = new char[length()];
        Strings.getChars(this, 0, length(), characters, 0);
        return characters;
    }

    public void getBytes(int start, int end, byte[] target, int offset) {
        checkBoundsBeginEnd(start, end, length());
        checkBoundsOffCount(offset, end - start, target.length);
        while (start < end) {
            target[offset++] = (byte) Vm.getChar(this, start++);
        }
    }

    public byte[] getBytes() { return Codecs.encodeUtf8(this); }
    public byte[] getBytes(Charset charset) { return Codecs.encode(this, Objects.requireNonNull(charset)); }

    public byte[] getBytes(String charset) throws UnsupportedEncodingException {
        return Codecs.encode(this, StringArrays.charsetNamed(charset));
    }

    @Override
    public boolean equals(Object other) {
        return this == other
                || other instanceof String text
                        && Vm.stringLength(text) == Vm.stringLength(this)
                        && Strings.difference(this, 0, text, 0, Vm.stringLength(this)) == 0;
    }

    /** Computed on each call: a literal in flash has nowhere to keep it. */
    @Override public int hashCode() { return Strings.hash(this); }

    public boolean contentEquals(StringBuffer text) { return contentEquals((CharSequence) text); }

    public boolean contentEquals(CharSequence text) {
        if (text.length() != length()) {
            return false;
        }
        for (int i = 0; i < length(); i++) {
            if (text.charAt(i) != Vm.getChar(this, i)) {
                return false;
            }
        }
        return true;
    }

    public boolean equalsIgnoreCase(String other) {
        return other != null && other.length() == length() && compareToIgnoreCase(other) == 0;
    }

    @Override public int compareTo(String other) { return Strings.compare(this, length(), other, other.length()); }

    public int compareToIgnoreCase(String other) {
        return Strings.foldedDifference(this, 0, length(), other, 0, other.length());
    }

    public boolean regionMatches(int offset, String other, int otherOffset, int count) {
        return hasRegions(offset, other, otherOffset, count)
                && Strings.difference(this, offset, other, otherOffset, count) == 0;
    }

    public boolean regionMatches(boolean ignoreCase, int offset, String other, int otherOffset, int count) {
        if (!ignoreCase) {
            return regionMatches(offset, other, otherOffset, count);
        }
        return hasRegions(offset, other, otherOffset, count)
                && Strings.foldedDifference(this, offset, offset + count, other, otherOffset, otherOffset + count) == 0;
    }

    private boolean hasRegions(int offset, String other, int otherOffset, int count) {
        return (offset | otherOffset) >= 0 && count <= length() - offset && count <= other.length() - otherOffset;
    }

    public boolean startsWith(String prefix) { return startsWith(prefix, 0); }
    public boolean endsWith(String suffix) { return startsWith(suffix, length() - suffix.length()); }
    public boolean contains(CharSequence target) { return indexOf(target.toString()) >= 0; }

    public boolean startsWith(String prefix, int offset) {
        return offset >= 0
                && offset <= length() - prefix.length()
                && Strings.difference(this, offset, prefix, 0, prefix.length()) == 0;
    }

    public int indexOf(int codePoint) { return find(codePoint, 0, length()); }
    public int indexOf(int codePoint, int from) { return find(codePoint, from < 0 ? 0 : from, length()); }

    public int indexOf(int codePoint, int start, int end) {
        checkBoundsBeginEnd(start, end, length());
        return find(codePoint, start, end);
    }

    private int find(int codePoint, int start, int end) {
        for (int i = start; i < end; i++) {
            if (holds(codePoint, i, end)) {
                return i;
            }
        }
        return -1;
    }

    private boolean holds(int codePoint, int index, int end) {
        return codePoint == (codePoint > 0xFFFF ? Strings.codePointAt(this, index, end) : Vm.getChar(this, index));
    }

    public int lastIndexOf(int codePoint) { return lastIndexOf(codePoint, length()); }

    public int lastIndexOf(int codePoint, int from) {
        for (int i = from < length() ? from : length() - 1; i >= 0; i--) {
            if (holds(codePoint, i, length())) {
                return i;
            }
        }
        return -1;
    }

    public int indexOf(String target) { return Strings.indexOf(this, length(), target, 0); }
    public int indexOf(String target, int from) { return Strings.indexOf(this, length(), target, from); }
    public int lastIndexOf(String target) { return Strings.lastIndexOf(this, length(), target, length()); }
    public int lastIndexOf(String target, int from) { return Strings.lastIndexOf(this, length(), target, from); }

    public int indexOf(String target, int start, int end) {
        Objects.requireNonNull(target);
        checkBoundsBeginEnd(start, end, length());
        return Strings.indexOf(this, end, target, start);
    }

    public String substring(int start) { return substring(start, length()); }
    @Override public CharSequence subSequence(int start, int end) { return substring(start, end); }

    public String substring(int start, int end) {
        checkBoundsBeginEnd(start, end, length());
        return part(start, end);
    }

    /** As {@link #substring(int, int)}, for a range that is known to be valid. */
    String part(int start, int end) { return end - start == length() ? this : Strings.slice(this, start, end); }

    public String concat(String other) {
        int length = Vm.stringLength(this), added = other.length();
        if (added == 0) {
            return this;
        }
        int total = length + added;
        String result = Vm.newString(total < 0 ? Integer.MAX_VALUE : total, Vm.isWide(this) | Vm.isWide(other));
        Strings.copy(this, 0, result, 0, length);
        Strings.copy(other, 0, result, length, added);
        return result;
    }

    public String repeat(int count) { return StringEdits.repeat(this, count); }
    public String replace(char old, char replacement) { return StringEdits.replace(this, old, replacement); }

    public String replace(CharSequence target, CharSequence replacement) {
        return StringEdits.replace(this, target.toString(), replacement.toString());
    }

    public boolean matches(String regex) { return Pattern.matches(regex, this); }

    public String replaceFirst(String regex, String replacement) {
        return Pattern.compile(regex).matcher(this).replaceFirst(replacement);
    }

    public String replaceAll(String regex, String replacement) {
        return Pattern.compile(regex).matcher(this).replaceAll(replacement);
    }

    public String[] split(String regex) { return split(regex, 0); }

    public String[] split(String regex, int limit) {
        return StringEdits.isOneCharacter(regex) ? splitPlain(regex, limit) : Pattern.compile(regex).split(this, limit);
    }

    public String[] splitWithDelimiters(String regex, int limit) {
        return StringEdits.isOneCharacter(regex)
                ? StringEdits.split(this, regex, limit, true)
                : Pattern.compile(regex).splitWithDelimiters(this, limit);
    }

    /** As {@code split}, for a regex that stands for one character. Calling these keeps the regex engine out. */
    String[] splitPlain(String regex) { return splitPlain(regex, 0); }
    String[] splitPlain(String regex, int limit) { return StringEdits.split(this, regex, limit, false); }

    public static String join(CharSequence delimiter, CharSequence... elements) {
        StringJoiner joiner = new StringJoiner(delimiter.toString());
        for (CharSequence element : elements) {
            joiner.add(element);
        }
        return joiner.toString();
    }

    public static String join(CharSequence delimiter, Iterable<? extends CharSequence> elements) {
        StringJoiner joiner = new StringJoiner(delimiter.toString());
        for (CharSequence element : elements) {
            joiner.add(element);
        }
        return joiner.toString();
    }

    public String toLowerCase() { return Casing.lower(this); }
    public String toUpperCase() { return Casing.upper(this); }
    public String toLowerCase(Locale locale) { return Casing.lower(this, locale); }
    public String toUpperCase(Locale locale) { return Casing.upper(this, locale); }

    public String trim() { return StringEdits.trim(this); }
    public String strip() { return stripLeading().stripTrailing(); }
    public String stripLeading() { return part(StringLines.contentStart(this), length()); }
    public String stripTrailing() { return part(0, StringLines.contentEnd(this)); }
    public boolean isBlank() { return StringLines.contentStart(this) == length(); }
    public Stream<String> lines() { return new StringLines(this).stream(); }
    public String indent(int count) { return StringLines.indent(this, count); }
    public String stripIndent() { return StringLines.stripIndent(this); }
    public String translateEscapes() { return StringEdits.translateEscapes(this); }
    public String intern() { return InternedStrings.intern(this); }
    public <R> R transform(Function<? super String, ? extends R> function) { return function.apply(this); }
    @Override public IntStream chars() { return CharacterSpliterator.stream(this, false); }
    @Override public IntStream codePoints() { return CharacterSpliterator.stream(this, true); }
    @Override public Optional<String> describeConstable() { return Optional.of(this); }
    @Override public String resolveConstantDesc(MethodHandles.Lookup lookup) { return this; }

    public String formatted(Object... arguments) { return format(this, arguments); }

    public static String format(String format, Object... arguments) {
        return new Formatter().format(format, arguments).toString();
    }

    public static String format(Locale locale, String format, Object... arguments) {
        return new Formatter(locale).format(format, arguments).toString();
    }

    public static String valueOf(Object value) { return value == null ? "null" : value.toString(); }
    public static String valueOf(boolean value) { return value ? "true" : "false"; }
    public static String valueOf(int value) { return Integer.toString(value); }
    public static String valueOf(long value) { return Long.toString(value); }
    public static String valueOf(float value) { return Float.toString(value); }
    public static String valueOf(double value) { return Double.toString(value); }
    public static String valueOf(char[] characters) { return create(characters); }
    public static String valueOf(char[] characters, int offset, int count) { return create(characters, offset, count); }
    public static String copyValueOf(char[] characters) { return create(characters); }
    public static String copyValueOf(char[] characters, int from, int count) { return create(characters, from, count); }

    public static String valueOf(char character) {
        String result = Vm.newString(1, character > 0xFF);
        Vm.setChar(result, 0, character);
        return result;
    }

    // The rest of java.lang calls what follows by these names.

    static String valueOfCodePoint(int codePoint) {
        if (codePoint >>> 16 == 0) {
            return valueOf((char) codePoint);
        }
        if (!Character.isValidCodePoint(codePoint)) {
            throw new IllegalArgumentException("Not a valid Unicode code point: 0x" + StringEdits.hex(codePoint, 1));
        }
        return valueOf(Character.highSurrogate(codePoint)).concat(valueOf(Character.lowSurrogate(codePoint)));
    }

    static void checkIndex(int index, int length) {
        if (index < 0 || index >= length) {
            throw badIndex(index, length);
        }
    }

    static void checkOffset(int offset, int length) { checkBoundsBeginEnd(offset, length, length); }

    static void checkBoundsBeginEnd(int start, int end, int length) {
        if (!Bounds.isRange(start, end, length)) {
            throw new StringIndexOutOfBoundsException(Bounds.badRange(start, end, length));
        }
    }

    static int checkBoundsOffCount(int offset, int count, int length) {
        if (!Bounds.isSlice(offset, count, length)) {
            throw new StringIndexOutOfBoundsException(Bounds.badSlice(offset, count, length));
        }
        return offset;
    }

    private static StringIndexOutOfBoundsException badIndex(int index, int length) {
        return new StringIndexOutOfBoundsException(Bounds.badIndex(index, length));
    }

    /** See {@link Throwable#getMessageInFull}. */
    static String valueOfInFull(Object value) {
        if (value instanceof NullPointerException failure) failure.withFullMessage();
        return valueOf(value);
    }
}
