import java.math.*;

/** Numbers of any size. */
public class Numbers {
    public static void main(String[] args) {
        int n = args.length + 30;
        BigInteger big = BigInteger.valueOf(n).pow(n).add(new BigInteger("123456789012345678901234567890"));
        BigInteger other = big.multiply(big).subtract(BigInteger.ONE).shiftLeft(n);
        System.out.println(other.divide(big) + " " + other.mod(big) + " " + other.gcd(big) + big.bitLength());
        System.out.println(big.modPow(big, other.add(BigInteger.ONE)).toString(16) + big.compareTo(other));
        BigDecimal price = new BigDecimal("19.99").multiply(BigDecimal.valueOf(n)).add(new BigDecimal(big));
        System.out.println(price.divide(BigDecimal.valueOf(7), 10, RoundingMode.HALF_UP).subtract(BigDecimal.ONE));
        System.out.println(price.setScale(1, RoundingMode.HALF_EVEN).stripTrailingZeros().toPlainString());
    }
}
