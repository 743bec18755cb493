import bt.Export;
import java.util.ArrayDeque;
import java.util.Deque;

/** Cleans up blocks of samples, and keeps the recent peaks. The C program in sdk/ calls it. */
public final class Meter {
    private static final int HISTORY = 4;
    private static final Deque<Integer> PEAKS = new ArrayDeque<>();

    private Meter() {}

    /** The C program defines it. */
    static native void board_set_alarm(boolean on);

    /** Replaces each inner sample with the median of it and its neighbours, and returns the peak. */
    @Export("meter_filter")
    static int filter(short[] samples, int limit) {
        short[] raw = samples.clone();
        int peak = 0;
        for (int i = 1; i < raw.length - 1; i++) {
            int low = Math.min(raw[i - 1], raw[i]), high = Math.max(raw[i - 1], raw[i]);
            samples[i] = (short) Math.max(low, Math.min(high, raw[i + 1]));
            peak = Math.max(peak, Math.abs(samples[i]));
        }
        if (PEAKS.size() == HISTORY) {
            PEAKS.removeFirst();
        }
        PEAKS.addLast(peak);
        board_set_alarm(peak > limit);
        return peak;
    }

    @Export(value = "meter_report", readOnly = true)
    static void report(byte[] label) {
        StringBuilder line = new StringBuilder();
        for (byte letter : label) {
            line.append((char) letter);
        }
        System.out.println(line.append(": ").append(PEAKS));
    }
}
