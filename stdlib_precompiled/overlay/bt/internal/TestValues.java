package bt.internal;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Converts the arguments of tests as JUnit does: from text, and to a primitive type by widening. */
final class TestValues {
    private TestValues() {}

    static Boolean parseBoolean(String text) {
        if (text.equalsIgnoreCase("true")) return true;
        if (text.equalsIgnoreCase("false")) return false;
        throw new IllegalArgumentException("the argument \"" + text + "\" is neither true nor false");
    }

    static Character parseCharacter(String text) {
        if (text.length() == 1) return text.charAt(0);
        throw new IllegalArgumentException("the argument \"" + text + "\" is not one character");
    }

    static Byte parseByte(String text) {
        return Byte.decode(digits(text));
    }

    static Short parseShort(String text) {
        return Short.decode(digits(text));
    }

    static Integer parseInteger(String text) {
        return Integer.decode(digits(text));
    }

    static Long parseLong(String text) {
        return Long.decode(digits(text));
    }

    static Float parseFloat(String text) {
        return Float.valueOf(digits(text));
    }

    static Double parseDouble(String text) {
        return Double.valueOf(digits(text));
    }

    static BigInteger parseBigInteger(String text) {
        return new BigInteger(digits(text));
    }

    static BigDecimal parseBigDecimal(String text) {
        return new BigDecimal(digits(text));
    }

    private static String digits(String text) {
        return text.replace("_", "");
    }

    static boolean asZ(Object value) {
        if (value instanceof Boolean truth) return truth;
        throw mismatch(value, "boolean");
    }

    static char asC(Object value) {
        if (value instanceof Character character) return character;
        throw mismatch(value, "char");
    }

    static byte asB(Object value) {
        if (value instanceof Byte number) return number;
        throw mismatch(value, "byte");
    }

    static short asS(Object value) {
        if (value instanceof Short number) return number;
        if (value instanceof Byte number) return number;
        throw mismatch(value, "short");
    }

    static int asI(Object value) {
        if (value instanceof Long) throw mismatch(value, "int");
        return (int) integral(value, "int");
    }

    static long asJ(Object value) {
        return integral(value, "long");
    }

    static float asF(Object value) {
        if (value instanceof Float number) return number;
        return integral(value, "float");
    }

    static double asD(Object value) {
        if (value instanceof Double number) return number;
        if (value instanceof Float number) return number;
        return integral(value, "double");
    }

    private static long integral(Object value, String wanted) {
        if (value instanceof Long number) return number;
        if (value instanceof Integer number) return number;
        if (value instanceof Character character) return character;
        if (value instanceof Short number) return number;
        if (value instanceof Byte number) return number;
        throw mismatch(value, wanted);
    }

    private static IllegalArgumentException mismatch(Object value, String wanted) {
        String given = value == null ? "null" : "a " + value.getClass().getName();
        return new IllegalArgumentException("an argument is " + given + ", which cannot be converted to " + wanted);
    }
}
