package java.util.random;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import jdk.internal.random.*;

/** Makes generators by name, all but {@code SecureRandom}, for which there is no source of entropy. */
@Patch("java.util.random.RandomGeneratorFactory$RandomGeneratorProperties")
final class RandomGeneratorPropertiesPatch {
    private String name;

    /** No generator of the pinned library is deprecated, and an image holds no annotations to ask. */
    @Replace
    private static int deprecationBit(Class<? extends RandomGenerator> type) {
        return 0;
    }

    @Replace
    private RandomGenerator create() {
        return name.equals("Random") ? new Random()
                : name.equals("SplittableRandom") ? new SplittableRandom() : createFrom(null);
    }

    @Replace
    private RandomGenerator create(byte[] seed) {
        return createFrom(Objects.requireNonNull(seed));
    }

    @Add
    private RandomGenerator createFrom(byte[] seed) {
        return switch (name) {
            case "L32X64MixRandom" -> seed == null ? new L32X64MixRandom() : new L32X64MixRandom(seed);
            case "L64X128MixRandom" -> seed == null ? new L64X128MixRandom() : new L64X128MixRandom(seed);
            case "L64X128StarStarRandom" ->
                    seed == null ? new L64X128StarStarRandom() : new L64X128StarStarRandom(seed);
            case "L64X256MixRandom" -> seed == null ? new L64X256MixRandom() : new L64X256MixRandom(seed);
            case "L64X1024MixRandom" -> seed == null ? new L64X1024MixRandom() : new L64X1024MixRandom(seed);
            case "L128X128MixRandom" -> seed == null ? new L128X128MixRandom() : new L128X128MixRandom(seed);
            case "L128X256MixRandom" -> seed == null ? new L128X256MixRandom() : new L128X256MixRandom(seed);
            case "L128X1024MixRandom" -> seed == null ? new L128X1024MixRandom() : new L128X1024MixRandom(seed);
            case "Xoroshiro128PlusPlus" -> seed == null ? new Xoroshiro128PlusPlus() : new Xoroshiro128PlusPlus(seed);
            case "Xoshiro256PlusPlus" -> seed == null ? new Xoshiro256PlusPlus() : new Xoshiro256PlusPlus(seed);
            case "SecureRandom" -> throw new UnsupportedOperationException("There is no source of entropy");
            default -> throw new UnsupportedOperationException(
                    "Random algorithm " + name + " does not support a byte[] seed");
        };
    }
}
