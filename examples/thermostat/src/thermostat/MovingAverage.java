package thermostat;

/** Smooths another sensor over its last few readings. */
final class MovingAverage implements Sensor {
    private final Sensor source;
    private final int[] window;
    private int next;
    private int filled;
    private int sum;

    MovingAverage(Sensor source, int length) {
        this.source = source;
        this.window = new int[length];
    }

    @Override
    public int read() {
        int reading = source.read();
        sum += reading - window[next];
        window[next] = reading;
        next = (next + 1) % window.length;
        filled = Math.min(filled + 1, window.length);
        return sum / filled;
    }
}
