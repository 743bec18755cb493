// BigInteger across the thresholds of its algorithms, and BigDecimal's layouts, rounding and conversions.
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;

public class Main {
    interface Action {
        Object run() throws Exception;
    }

    static void show(Action action) {
        try {
            System.out.println(action.run());
        } catch (Exception e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) {
        Random random = new Random(3);
        for (int bits : new int[] {0, 15, 32, 64, 200, 3000, 8000}) {
            BigInteger a = new BigInteger(bits, random).negate(), b = new BigInteger(bits, random).setBit(0);
            BigInteger product = a.multiply(b), square = b.multiply(b);
            System.out.println(product.hashCode() + " " + square.hashCode() + " " + product.divide(b).equals(a)
                    + " " + square.sqrt().equals(b) + " " + a.doubleValue() + " " + a.xor(b).bitCount());
            for (int radix : new int[] {2, 3, 10, 32, 36, 99}) {
                String text = a.toString(radix);
                System.out.println(text.hashCode() + " " + (radix > 36 || new BigInteger(text, radix).equals(a)));
            }
        }
        System.out.println(BigInteger.TEN.pow(40) + " " + BigInteger.ONE.shiftLeft(70).nextProbablePrime()
                + " " + BigInteger.probablePrime(110, random) + " " + BigInteger.valueOf(561).isProbablePrime(40));
        show(() -> new BigInteger("12-3"));
        show(() -> BigInteger.TWO.modInverse(BigInteger.TEN));
        show(() -> BigInteger.TEN.pow(19).longValueExact());
        for (String s : new String[] {"0", "0.00", "0E+1", "0E+2", "0E+3", "0E-7", "0E-8", "12.50", "-0.000001234",
                "1.2E-7",
                "1E+1", "12E+4", "-123.456E+10", "123456789012345678901234567890.000", "-9223372036854775808",
                "0.1E-20"}) {
            BigDecimal d = new BigDecimal(s);
            System.out.println(d + " " + d.toEngineeringString() + " " + d.toPlainString() + " "
                    + d.stripTrailingZeros()
                    + " " + d.doubleValue() + " " + d.floatValue() + " " + d.precision() + " " + d.toBigInteger()
                    + " " + d.abs().sqrt(MathContext.DECIMAL32) + " " + d.pow(3, MathContext.DECIMAL64));
        }
        for (int i = 0; i < 24; i++) {
            BigDecimal a = BigDecimal.valueOf(random.nextLong() >> i, i), b = BigDecimal.valueOf(random.nextLong(), 9);
            MathContext context = new MathContext(5 + i, RoundingMode.values()[i % 7]);
            System.out.println(a.multiply(b, context) + " " + a.divide(b, context) + " " + a.remainder(b)
                    + " " + a.setScale(2, context.getRoundingMode()) + " "
                    + BigDecimal.valueOf(i % 9 + 1, i - 1).doubleValue()
                    + " " + BigDecimal.valueOf(7, i - 12).floatValue());
        }
        for (double d : new double[] {0, -0.0, 100, 1e7, 0.001, 1e-4, 0.1, 2e23, Double.NaN}) {
            show(() -> BigDecimal.valueOf(d) + " " + new BigDecimal(d) + " " + Math.fma(d, 10, -1));
        }
    }
}
