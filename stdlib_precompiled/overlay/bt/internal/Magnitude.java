package bt.internal;

/**
 * A natural number with just the arithmetic that exact conversion between binary and decimal needs.
 *
 * <p>Limbs have sixteen bits, least significant first, so that every step fits an {@code int}.
 */
final class Magnitude {
    private static final int FIVES_PER_STEP = 6;

    private final char[] limbs;
    private int length;

    Magnitude(int capacityInBits) {
        limbs = new char[(capacityInBits >> 4) + 2];
    }

    /** The bits that {@link #scale} may add to a number. */
    static int growth(int twos, int fives) {
        return 16 + (twos > 0 ? twos : 0) + (fives > 0 ? fives * 19 / 8 : 0);
    }

    Magnitude set(long value) {
        for (length = 0; value != 0; value >>>= 16) {
            limbs[length++] = (char) value;
        }
        return this;
    }

    /** The factor is at most 2^15. */
    void multiplyAdd(int factor, int carry) {
        char[] limbs = this.limbs;
        for (int i = 0; i < length; i++) {
            carry += limbs[i] * factor;
            limbs[i] = (char) carry;
            carry >>>= 16;
        }
        if (carry != 0) {
            limbs[length++] = (char) carry;
        }
    }

    private int divide(int divisor) {
        char[] limbs = this.limbs;
        int remainder = 0;
        for (int i = length - 1; i >= 0; i--) {
            remainder = remainder << 16 | limbs[i];
            limbs[i] = (char) (remainder / divisor);
            remainder %= divisor;
        }
        if (length > 0 && limbs[length - 1] == 0) {
            length--;
        }
        return remainder;
    }

    /**
     * The whole part of this number times 2^twos times 5^fives, which must fit a long. Its lowest bit is
     * set if there is a fraction, so that later rounding can tell a tie from a near tie. Spoils this number.
     */
    long scale(int twos, int fives) {
        for (; fives > 0; fives -= Math.min(fives, FIVES_PER_STEP)) {
            multiplyAdd(powerOfFive(fives), 0);
        }
        multiplyAdd(1 << (twos & 15), 0);
        int shift = twos >> 4;
        if (shift > 0) {
            length += shift;
            for (int i = length - 1; i >= 0; i--) {
                limbs[i] = i < shift ? 0 : limbs[i - shift];
            }
        }
        int fraction = 0;
        for (; fives < 0; fives += FIVES_PER_STEP) {
            fraction |= divide(powerOfFive(-fives));
        }
        long whole = 0;
        for (int i = length - 1; i >= 0; i--) {
            if (i + shift >= 0) {
                whole = whole << 16 | limbs[i];
            } else {
                fraction |= limbs[i];
            }
        }
        return fraction == 0 ? whole : whole | 1;
    }

    private static int powerOfFive(int exponent) {
        int power = 1;
        for (int i = Math.min(exponent, FIVES_PER_STEP); i > 0; i--) {
            power *= 5;
        }
        return power;
    }
}
