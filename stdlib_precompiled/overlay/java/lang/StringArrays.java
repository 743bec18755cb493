package java.lang;

import bt.internal.Vm;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.Objects;

/** Makes new strings from parts of arrays that the caller has checked. */
final class StringArrays {
    private StringArrays() {}

    static String fromChars(char[] characters, int offset, int count) {
        int bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= characters[offset + i];
        }
        String result = Vm.newString(count, bits > 0xFF);
        for (int i = 0; i < count; i++) {
            Vm.setChar(result, i, characters[offset + i]);
        }
        return result;
    }

    static String fromLowBytes(byte[] lowBytes, int highByte, int offset, int count) {
        String result = Vm.newString(count, (byte) highByte != 0);
        for (int i = 0; i < count; i++) {
            Vm.setChar(result, i, (char) (highByte << 8 | lowBytes[offset + i] & 0xFF));
        }
        return result;
    }

    static String fromCodePoints(int[] codePoints, int offset, int count) {
        StringBuilder result = new StringBuilder(count);
        for (int i = 0; i < count; i++) {
            int codePoint = codePoints[offset + i];
            if (!Character.isValidCodePoint(codePoint)) {
                throw new IllegalArgumentException(Integer.toString(codePoint));
            }
            result.appendCodePoint(codePoint);
        }
        return result.snapshot();
    }

    /** A decoder may answer with the empty literal, which a constructor must not. */
    static String distinct(String decoded) {
        return decoded.isEmpty() ? Vm.newString(0, false) : decoded;
    }

    static Charset charsetNamed(String name) throws UnsupportedEncodingException {
        Objects.requireNonNull(name);
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new UnsupportedEncodingException(name);
        }
    }
}
