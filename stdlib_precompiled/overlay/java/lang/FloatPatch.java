package java.lang;

import bt.internal.FloatParser;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.ShortestDecimal;
import bt.internal.Vm;

/** Prints and parses without tables, regular expressions or a static initialiser. */
@Patch(value = "java.lang.Float", replacesInitializer = true)
final class FloatPatch {
    @Replace
    public static int floatToRawIntBits(float value) {
        return Vm.floatBits(value);
    }

    @Replace
    public static float intBitsToFloat(int bits) {
        return Vm.bitsFloat(bits);
    }

    @Replace
    public static String toString(float value) {
        return ShortestDecimal.toString(value);
    }

    @Replace
    public static float parseFloat(String text) {
        return FloatParser.parseFloat(text);
    }

    @Replace
    public static String toHexString(float value) {
        int bits = Vm.floatBits(value);
        if (value == 0 || (bits & 0x7F80_0000) != 0) {
            return Double.toHexString(value);
        }
        return DoublePatch.hexText(bits < 0, false, (bits & 0x7F_FFFFL) << 29, Float.MIN_EXPONENT);
    }
}
