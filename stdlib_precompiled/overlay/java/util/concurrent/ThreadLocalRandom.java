package java.util.concurrent;

import bt.internal.Vm;
import java.util.Random;

/** One generator, which all threads share: SplitMix64, seeded from the clocks. */
public final class ThreadLocalRandom extends Random {
    private static ThreadLocalRandom instance;

    private long state = Vm.wallTime() * 1_000_003 ^ Vm.nanoTime();

    private ThreadLocalRandom() {
        super(0);
    }

    public static ThreadLocalRandom current() {
        if (instance == null) instance = new ThreadLocalRandom();
        return instance;
    }

    /** Only the constructor of Random may call this. */
    @Override
    public void setSeed(long seed) {
        if (instance != null) throw new UnsupportedOperationException();
    }

    @Override
    public long nextLong() {
        long mixed = state += 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ mixed >>> 30) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
        return mixed ^ mixed >>> 31;
    }

    @Override
    protected int next(int bits) {
        return (int) (nextLong() >>> 64 - bits);
    }

    /** For the levels of skip lists. */
    static int nextSecondarySeed() {
        return current().next(32);
    }
}
