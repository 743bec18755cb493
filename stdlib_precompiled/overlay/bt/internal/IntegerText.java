package bt.internal;

/** Prints integers. Decimal text needs no 64-bit division, which small processors do in software. */
public final class IntegerText {
    private IntegerText() {}

    public static String decimal(int value) {
        int length = value < 0 ? 2 : 1;
        for (int rest = value / 10; rest != 0; rest /= 10) {
            length++;
        }
        String text = Vm.newString(length, false);
        Vm.setChar(text, 0, '-');
        do {
            int digit = value % 10;
            Vm.setChar(text, --length, (char) ('0' + (digit < 0 ? -digit : digit)));
            value /= 10;
        } while (value != 0);
        return text;
    }

    /** The magnitude is unsigned. */
    public static String decimal(long magnitude, boolean negative) {
        int length = negative ? 2 : 1;
        for (long rest = tenth(magnitude); rest != 0; rest = tenth(rest)) {
            length++;
        }
        String text = Vm.newString(length, false);
        Vm.setChar(text, 0, '-');
        do {
            long rest = tenth(magnitude);
            Vm.setChar(text, --length, (char) ('0' + (int) magnitude - 10 * (int) rest));
            magnitude = rest;
        } while (magnitude != 0);
        return text;
    }

    /** Divides an unsigned number by ten. */
    public static long tenth(long value) {
        if (value >>> 31 == 0) {
            return (int) value / 10;
        }
        // Four fifths is 0.110011... in binary. The estimate falls short by at most one.
        long estimate = (value >>> 1) + (value >>> 2);
        estimate += estimate >>> 4;
        estimate += estimate >>> 8;
        estimate += estimate >>> 16;
        estimate += estimate >>> 32;
        estimate >>>= 3;
        return (int) value - 10 * (int) estimate > 9 ? estimate + 1 : estimate;
    }

    /** An unsigned number in a radix that is a power of two. */
    public static String bits(long value, int bitsPerDigit) {
        int length = 1;
        for (long rest = value >>> bitsPerDigit; rest != 0; rest >>>= bitsPerDigit) {
            length++;
        }
        String text = Vm.newString(length, false);
        for (; length > 0; value >>>= bitsPerDigit) {
            Vm.setChar(text, --length, digit((int) value & (1 << bitsPerDigit) - 1));
        }
        return text;
    }

    /** The magnitude is unsigned. A radix out of range stands for ten. */
    public static String inRadix(long magnitude, boolean negative, int radix) {
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
            radix = 10;
        }
        int length = negative ? 2 : 1;
        for (long rest = quotient(magnitude, radix); rest != 0; rest = quotient(rest, radix)) {
            length++;
        }
        String text = Vm.newString(length, false);
        Vm.setChar(text, 0, '-');
        do {
            long rest = quotient(magnitude, radix);
            Vm.setChar(text, --length, digit((int) magnitude - radix * (int) rest));
            magnitude = rest;
        } while (magnitude != 0);
        return text;
    }

    /** Long division of an unsigned number, sixteen bits at a time. */
    private static long quotient(long value, int radix) {
        long quotient = 0;
        int remainder = 0;
        for (int step = 0; step < 4; step++, value <<= 16) {
            remainder = remainder << 16 | (int) (value >>> 48);
            quotient = quotient << 16 | remainder / radix;
            remainder %= radix;
        }
        return quotient;
    }

    public static char digit(int value) {
        return (char) (value < 10 ? '0' + value : 'a' - 10 + value);
    }
}
