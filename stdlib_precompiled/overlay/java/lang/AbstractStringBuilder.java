package java.lang;

import bt.internal.Vm;
import java.util.Objects;
import java.util.stream.IntStream;

/** All the logic of StringBuilder and StringBuffer, which differ only in locking. */
abstract class AbstractStringBuilder implements Appendable, CharSequence {
    static final int SPARE_CAPACITY = 16;

    /** A string that is never handed out, used as storage: it takes a byte a character until one needs two. */
    private String buffer;

    private int count;

    AbstractStringBuilder(int capacity) {
        buffer = Vm.newString(capacity, false);
    }

    static int checkCapacity(int capacity) {
        if (capacity < 0) {
            throw new NegativeArraySizeException(Integer.toString(capacity));
        }
        return capacity;
    }

    static int capacityFor(CharSequence text) {
        int length = text.length();
        if (length < 0) {
            throw new NegativeArraySizeException("Negative length: " + length);
        }
        return length < Integer.MAX_VALUE - SPARE_CAPACITY ? length + SPARE_CAPACITY : Integer.MAX_VALUE;
    }

    /** Makes the buffer hold {@code needed} characters, a number that is negative if it has overflowed. */
    private void reserve(int needed, boolean wide) {
        String old = buffer;
        int capacity = Vm.stringLength(old);
        if (needed < 0) {
            needed = Integer.MAX_VALUE;
        }
        if (needed > capacity) {
            capacity = 2 * capacity + 2;
            if (capacity < needed) {
                capacity = needed;
            }
        } else if (!wide || Vm.isWide(old)) {
            return;
        }
        buffer = Vm.newString(capacity, wide || Vm.isWide(old));
        Strings.copy(old, 0, buffer, 0, count);
    }

    final void put(String text) {
        if (text == null) {
            text = "null";
        }
        int length = Vm.stringLength(text);
        reserve(count + length, Vm.isWide(text));
        Strings.copy(text, 0, buffer, count, length);
        count += length;
    }

    final void put(char character) {
        if (count == Vm.stringLength(buffer) || character > 0xFF) {
            reserve(count + 1, character > 0xFF);
        }
        Vm.setChar(buffer, count++, character);
    }

    final void put(CharSequence text) {
        if (text == null) {
            put("null");
        } else if (text instanceof String string) {
            put(string);
        } else {
            put(text, 0, text.length());
        }
    }

    final void put(CharSequence text, int start, int end) {
        if (text == null) {
            text = "null";
        }
        Objects.checkFromToIndex(start, end, text.length());
        reserve(count + end - start, false);
        for (int i = start; i < end; i++) {
            put(text.charAt(i));
        }
    }

    final void put(char[] characters, int offset, int length) {
        Objects.checkFromToIndex(offset, offset + length, characters.length);
        reserve(count + length, false);
        for (int i = 0; i < length; i++) {
            put(characters[offset + i]);
        }
    }

    final void putCodePoint(int codePoint) {
        if (codePoint >>> 16 == 0) {
            put((char) codePoint);
        } else {
            put(String.valueOfCodePoint(codePoint));
        }
    }

    final void putRepeated(int codePoint, int times) {
        putRepeated(times <= 0 ? "" : String.valueOfCodePoint(codePoint), times);
    }

    final void putRepeated(CharSequence text, int times) {
        int length = text == null ? "null".length() : text.length();
        int end = Strings.repeatedLength(count, length, times);
        reserve(end, false);
        while (count < end) {
            put(text, 0, length);
        }
    }

    /** Puts the text in place of a range that the caller has checked. */
    private void splice(int start, int end, String text) {
        int length = text.length(), growth = length - (end - start);
        reserve(count + growth, Vm.isWide(text));
        if (growth < 0) {
            Strings.copy(buffer, end, buffer, end + growth, count - end);
        } else if (growth > 0) {
            for (int i = count - 1; i >= end; i--) {
                Vm.setChar(buffer, i + growth, Vm.getChar(buffer, i));
            }
        }
        Strings.copy(text, 0, buffer, start, length);
        count += growth;
    }

    final void replaceRange(int start, int end, String text) {
        if (end > count) {
            end = count;
        }
        String.checkBoundsBeginEnd(start, end, count);
        splice(start, end, text);
    }

    final void remove(int index) {
        String.checkIndex(index, count);
        splice(index, index + 1, "");
    }

    final void putAt(int index, String text) {
        String.checkOffset(index, count);
        splice(index, index, text == null ? "null" : text);
    }

    final void putAt(int index, char[] characters) {
        String.checkOffset(index, count);
        splice(index, index, new String(characters));
    }

    final void putAt(int index, char[] characters, int offset, int length) {
        String.checkOffset(index, count);
        String.checkBoundsBeginEnd(offset, offset + length, characters.length);
        splice(index, index, new String(characters, offset, length));
    }

    final void putAt(int index, CharSequence text) {
        putAt(index, text, 0, text == null ? "null".length() : text.length());
    }

    final void putAt(int index, CharSequence text, int start, int end) {
        String.checkOffset(index, count);
        splice(index, index, new StringBuilder().append(text, start, end).toString());
    }

    /** Reverses the characters, and then puts the halves of each surrogate pair back in order. */
    final void reverseCharacters() {
        for (int left = 0, right = count - 1; left < right; left++, right--) {
            swap(left, right);
        }
        for (int i = 0; i + 1 < count; i++) {
            if (Character.isLowSurrogate(Vm.getChar(buffer, i))
                    && Character.isHighSurrogate(Vm.getChar(buffer, i + 1))) {
                swap(i, ++i);
            }
        }
    }

    private void swap(int left, int right) {
        char held = Vm.getChar(buffer, left);
        Vm.setChar(buffer, left, Vm.getChar(buffer, right));
        Vm.setChar(buffer, right, held);
    }

    final int compareContent(AbstractStringBuilder other) {
        return Strings.compare(buffer, count, other.buffer, other.count);
    }

    /** Always a new string. */
    final String snapshot() {
        return Strings.copyOf(buffer, 0, count);
    }

    @Override
    public int length() {
        return count;
    }

    public int capacity() {
        return Vm.stringLength(buffer);
    }

    public void ensureCapacity(int minimum) {
        if (minimum > 0) {
            reserve(minimum, false);
        }
    }

    public void trimToSize() {
        if (count < capacity()) {
            buffer = snapshot();
        }
    }

    public void setLength(int length) {
        if (length < 0) {
            throw new StringIndexOutOfBoundsException(length);
        }
        reserve(length, false);
        for (int i = count; i < length; i++) {
            Vm.setChar(buffer, i, '\0');
        }
        count = length;
    }

    @Override
    public char charAt(int index) {
        String.checkIndex(index, count);
        return Vm.getChar(buffer, index);
    }

    public void setCharAt(int index, char character) {
        String.checkIndex(index, count);
        reserve(count, character > 0xFF);
        Vm.setChar(buffer, index, character);
    }

    public int codePointAt(int index) {
        String.checkIndex(index, count);
        return Strings.codePointAt(buffer, index, count);
    }

    public int codePointBefore(int index) {
        String.checkIndex(index - 1, count);
        return Strings.codePointBefore(buffer, index);
    }

    public int codePointCount(int start, int end) {
        Objects.checkFromToIndex(start, end, count);
        return Strings.codePointCount(buffer, start, end);
    }

    public int offsetByCodePoints(int index, int offset) {
        if (index < 0 || index > count) {
            throw new IndexOutOfBoundsException();
        }
        return Character.offsetByCodePoints(this, index, offset);
    }

    @Override
    public void getChars(int start, int end, char[] target, int offset) {
        String.checkBoundsBeginEnd(start, end, count);
        Objects.checkFromToIndex(offset, offset + end - start, target.length);
        Strings.getChars(buffer, start, end, target, offset);
    }

    public String substring(int start) {
        return substring(start, count);
    }

    public String substring(int start, int end) {
        String.checkBoundsBeginEnd(start, end, count);
        return Strings.slice(buffer, start, end);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return substring(start, end);
    }

    public int indexOf(String target) {
        return indexOf(target, 0);
    }

    public int indexOf(String target, int from) {
        return Strings.indexOf(buffer, count, target, from);
    }

    public int lastIndexOf(String target) {
        return lastIndexOf(target, count);
    }

    public int lastIndexOf(String target, int from) {
        return Strings.lastIndexOf(buffer, count, target, from);
    }

    @Override
    public IntStream chars() {
        return CharacterSpliterator.lateStream(() -> new CharacterSpliterator(buffer, count, false, 0), false);
    }

    @Override
    public IntStream codePoints() {
        return CharacterSpliterator.lateStream(() -> new CharacterSpliterator(buffer, count, true, 0), true);
    }

    @Override
    public String toString() {
        return Strings.slice(buffer, 0, count);
    }
}
