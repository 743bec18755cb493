package java.util;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Vm;

/** Does without tables and without the library's access to the inside of strings. */
@Patch(value = "java.util.HexFormat", replacesInitializer = true)
final class HexFormatPatch {
    private static final HexFormatPatch HEX_FORMAT = new HexFormatPatch("", "", "", false);
    private static final HexFormatPatch HEX_UPPER_FORMAT = new HexFormatPatch("", "", "", true);
    private static final byte[] EMPTY_BYTES = {};

    private HexFormatPatch(String delimiter, String prefix, String suffix, boolean upperCase) {}

    public native char toLowHexDigit(int value);

    /** Null sends the caller down its general path. */
    @Replace
    private String formatOptDelimiter(byte[] bytes, int from, int to) {
        return null;
    }

    @Replace
    public String toHexDigits(byte value) {
        return toHexDigits(value, 2);
    }

    @Replace
    public String toHexDigits(short value) {
        return toHexDigits(value, 4);
    }

    @Replace
    public String toHexDigits(int value) {
        return toHexDigits(value, 8);
    }

    @Replace
    public String toHexDigits(long value) {
        return toHexDigits(value, 16);
    }

    @Replace
    public String toHexDigits(long value, int digits) {
        if (digits < 0 || digits > 16) {
            throw new IllegalArgumentException("number of digits: " + digits);
        }
        String text = Vm.newString(digits, false);
        for (; digits > 0; value >>>= 4) {
            Vm.setChar(text, --digits, toLowHexDigit((int) value));
        }
        return text;
    }

    @Replace
    public static boolean isHexDigit(int c) {
        return c >= '0' && c <= '9' || (c | 0x20) >= 'a' && (c | 0x20) <= 'f';
    }

    @Replace
    public static int fromHexDigit(int c) {
        if (!isHexDigit(c)) {
            throw new NumberFormatException("not a hexadecimal digit: \"" + (char) c + "\" = " + c);
        }
        return c <= '9' ? c - '0' : (c | 0x20) - 'a' + 10;
    }
}
