package java.lang;

import java.io.Serializable;

public final class StringBuilder extends AbstractStringBuilder
        implements Appendable, Serializable, Comparable<StringBuilder>, CharSequence {
    public StringBuilder() {
        super(SPARE_CAPACITY);
    }

    public StringBuilder(int capacity) {
        super(checkCapacity(capacity));
    }

    public StringBuilder(String text) {
        super(text.length() + SPARE_CAPACITY);
        put(text);
    }

    public StringBuilder(CharSequence text) {
        super(capacityFor(text));
        put(text);
    }

    @Override
    public int compareTo(StringBuilder other) {
        return compareContent(other);
    }

    public StringBuilder append(Object value) {
        put(String.valueOf(value));
        return this;
    }

    public StringBuilder append(String text) {
        put(text);
        return this;
    }

    public StringBuilder append(StringBuffer text) {
        put(text);
        return this;
    }

    @Override
    public StringBuilder append(CharSequence text) {
        put(text);
        return this;
    }

    @Override
    public StringBuilder append(CharSequence text, int start, int end) {
        put(text, start, end);
        return this;
    }

    public StringBuilder append(char[] characters) {
        put(characters, 0, characters.length);
        return this;
    }

    public StringBuilder append(char[] characters, int offset, int length) {
        put(characters, offset, length);
        return this;
    }

    public StringBuilder append(boolean value) {
        put(String.valueOf(value));
        return this;
    }

    @Override
    public StringBuilder append(char character) {
        put(character);
        return this;
    }

    public StringBuilder append(int value) {
        put(Integer.toString(value));
        return this;
    }

    public StringBuilder append(long value) {
        put(Long.toString(value));
        return this;
    }

    public StringBuilder append(float value) {
        put(Float.toString(value));
        return this;
    }

    public StringBuilder append(double value) {
        put(Double.toString(value));
        return this;
    }

    public StringBuilder appendCodePoint(int codePoint) {
        putCodePoint(codePoint);
        return this;
    }

    public StringBuilder repeat(int codePoint, int count) {
        putRepeated(codePoint, count);
        return this;
    }

    public StringBuilder repeat(CharSequence text, int count) {
        putRepeated(text, count);
        return this;
    }

    public StringBuilder delete(int start, int end) {
        replaceRange(start, end, "");
        return this;
    }

    public StringBuilder deleteCharAt(int index) {
        remove(index);
        return this;
    }

    public StringBuilder replace(int start, int end, String text) {
        replaceRange(start, end, text);
        return this;
    }

    public StringBuilder insert(int index, String text) {
        putAt(index, text);
        return this;
    }

    public StringBuilder insert(int index, char[] characters) {
        putAt(index, characters);
        return this;
    }

    public StringBuilder insert(int index, char[] characters, int offset, int length) {
        putAt(index, characters, offset, length);
        return this;
    }

    public StringBuilder insert(int index, CharSequence text) {
        putAt(index, text);
        return this;
    }

    public StringBuilder insert(int index, CharSequence text, int start, int end) {
        putAt(index, text, start, end);
        return this;
    }

    public StringBuilder insert(int index, Object value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public StringBuilder insert(int index, boolean value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public StringBuilder insert(int index, char value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public StringBuilder insert(int index, int value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public StringBuilder insert(int index, long value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public StringBuilder insert(int index, float value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public StringBuilder insert(int index, double value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public StringBuilder reverse() {
        reverseCharacters();
        return this;
    }

    /** See {@link Throwable#getMessageInFull}. */
    StringBuilder appendInFull(Object value) {
        if (value instanceof NullPointerException failure) failure.withFullMessage();
        return append(value);
    }
}
