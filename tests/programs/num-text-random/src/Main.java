// Seeded generators, UUID, HexFormat, and the number and message formats of java.text.
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.MessageFormat;
import java.text.NumberFormat;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;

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
        Random random = new Random(42);
        System.out.println(random.nextInt() + " " + random.nextInt(10) + " " + random.nextInt(-5, 5) + " "
                + random.nextLong(99)
                + " " + random.nextDouble() + " " + random.nextFloat() + " " + random.nextGaussian());
        SplittableRandom splittable = new SplittableRandom(7);
        System.out.println(splittable.nextLong() + " " + splittable.split().nextInt(100) + " "
                + splittable.nextDouble(2));
        System.out.println((new Random().nextLong() != new Random().nextLong()) + " " + (Math.random() < 1)
                + " " + (new SplittableRandom().nextLong() != new SplittableRandom().nextLong()));
        show(() -> random.nextInt(0));
        show(() -> RandomGeneratorFactory.of("Xoshiro256PlusPlus").create(5).nextLong());
        show(() -> RandomGeneratorFactory.of("L32X64MixRandom").create(new byte[] {1, 2}).nextInt());
        show(() -> RandomGeneratorFactory.of("Random").create(new byte[1]));
        show(() -> RandomGenerator.getDefault().nextInt(1));
        show(() -> RandomGenerator.of("Dice"));

        for (int length : new int[] {0, 3, 55, 56, 130}) {
            byte[] bytes = new byte[length];
            random.nextBytes(bytes);
            UUID id = UUID.nameUUIDFromBytes(bytes);
            System.out.println(id + " " + id.version() + " " + UUID.fromString(id.toString()).equals(id));
        }
        show(() -> UUID.fromString("1-2-3-4-5"));
        show(() -> UUID.fromString("1-2-3"));
        HexFormat hex = HexFormat.ofDelimiter(":").withUpperCase();
        show(() -> hex.formatHex(new byte[] {1, -85, 127}) + " " + HexFormat.of().formatHex(new byte[] {-1, 16}));
        show(() -> hex.toHexDigits((byte) -2) + hex.toHexDigits('a') + hex.toHexDigits(-77)
                + hex.toHexDigits(1L << 61));
        show(() -> Arrays.toString(hex.parseHex("0a:Ff")));
        show(() -> HexFormat.fromHexDigits("1g"));

        Locale.setDefault(Locale.US);
        for (String pattern : new String[] {"#,##0.00", "0.###E0", "#%", "000.#;(#)", "\u00A4#", "#.#.#"}) {
            for (double d : new double[] {0, 0.125, -1234.565, 1e15, Double.NaN}) {
                show(() -> new DecimalFormat(pattern).format(d));
            }
        }
        DecimalFormat down = new DecimalFormat("0.0", DecimalFormatSymbols.getInstance(Locale.ROOT));
        down.setRoundingMode(RoundingMode.DOWN);
        show(() -> down.format(2.99) + " " + down.parse("-12.5x") + " " + new DecimalFormat().format(1234567L));
        show(() -> NumberFormat.getPercentInstance().format(0.256) + " "
                + NumberFormat.getIntegerInstance().format(2500.5));
        show(() -> MessageFormat.format("{0} of {1}: {2,number,#.0}, ''{1,choice,0#none|1<many}''", "some", 12345,
                0.25));
        show(() -> MessageFormat.format("{0,colour}", 1));
    }
}
