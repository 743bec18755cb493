package thermostat;

/** Stands in for the hardware: a room that loses heat to the outside, and a noisy sensor in it. */
final class Room implements Sensor {
    private static final int OUTSIDE = 50;
    private static final int HEATER_GAIN = 9;

    private int temperature = 160;
    private int noise = 1;

    void passMinute(boolean heating) {
        temperature += (heating ? HEATER_GAIN : 0) - (temperature - OUTSIDE) / 40;
    }

    @Override
    public int read() {
        noise = noise * 1103515245 + 12345;
        return temperature + (noise >>> 16) % 7 - 3;
    }
}
