package java.lang;

import java.io.Serializable;

public final class StringBuffer extends AbstractStringBuilder
        implements Appendable, Serializable, Comparable<StringBuffer>, CharSequence {
    public StringBuffer() {
        super(SPARE_CAPACITY);
    }

    public StringBuffer(int capacity) {
        super(checkCapacity(capacity));
    }

    public StringBuffer(String text) {
        super(text.length() + SPARE_CAPACITY);
        put(text);
    }

    public StringBuffer(CharSequence text) {
        super(capacityFor(text));
        put(text);
    }

    @Override
    public int compareTo(StringBuffer other) {
        return compareContent(other);
    }

    public synchronized StringBuffer append(Object value) {
        put(String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer append(String text) {
        put(text);
        return this;
    }

    public synchronized StringBuffer append(StringBuffer text) {
        put(text);
        return this;
    }

    @Override
    public synchronized StringBuffer append(CharSequence text) {
        put(text);
        return this;
    }

    @Override
    public synchronized StringBuffer append(CharSequence text, int start, int end) {
        put(text, start, end);
        return this;
    }

    public synchronized StringBuffer append(char[] characters) {
        put(characters, 0, characters.length);
        return this;
    }

    public synchronized StringBuffer append(char[] characters, int offset, int length) {
        put(characters, offset, length);
        return this;
    }

    public synchronized StringBuffer append(boolean value) {
        put(String.valueOf(value));
        return this;
    }

    @Override
    public synchronized StringBuffer append(char character) {
        put(character);
        return this;
    }

    public synchronized StringBuffer append(int value) {
        put(Integer.toString(value));
        return this;
    }

    public synchronized StringBuffer append(long value) {
        put(Long.toString(value));
        return this;
    }

    public synchronized StringBuffer append(float value) {
        put(Float.toString(value));
        return this;
    }

    public synchronized StringBuffer append(double value) {
        put(Double.toString(value));
        return this;
    }

    public synchronized StringBuffer appendCodePoint(int codePoint) {
        putCodePoint(codePoint);
        return this;
    }

    public synchronized StringBuffer repeat(int codePoint, int count) {
        putRepeated(codePoint, count);
        return this;
    }

    public synchronized StringBuffer repeat(CharSequence text, int count) {
        putRepeated(text, count);
        return this;
    }

    public synchronized StringBuffer delete(int start, int end) {
        replaceRange(start, end, "");
        return this;
    }

    public synchronized StringBuffer deleteCharAt(int index) {
        remove(index);
        return this;
    }

    public synchronized StringBuffer replace(int start, int end, String text) {
        replaceRange(start, end, text);
        return this;
    }

    public synchronized StringBuffer insert(int index, String text) {
        putAt(index, text);
        return this;
    }

    public synchronized StringBuffer insert(int index, char[] characters) {
        putAt(index, characters);
        return this;
    }

    public synchronized StringBuffer insert(int index, char[] characters, int offset, int length) {
        putAt(index, characters, offset, length);
        return this;
    }

    public synchronized StringBuffer insert(int index, CharSequence text) {
        putAt(index, text);
        return this;
    }

    public synchronized StringBuffer insert(int index, CharSequence text, int start, int end) {
        putAt(index, text, start, end);
        return this;
    }

    public synchronized StringBuffer insert(int index, Object value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer insert(int index, boolean value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer insert(int index, char value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer insert(int index, int value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer insert(int index, long value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer insert(int index, float value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer insert(int index, double value) {
        putAt(index, String.valueOf(value));
        return this;
    }

    public synchronized StringBuffer reverse() {
        reverseCharacters();
        return this;
    }
}
