package thermostat;

/** Switches a heater on below a band of temperatures and off above it. */
final class Thermostat {
    record Band(int low, int high) {}

    interface Listener {
        void switched(boolean heating, int temperature);
    }

    private final Sensor sensor;
    private final Band band;
    private final Listener listener;
    private boolean heating;

    Thermostat(Sensor sensor, Band band, Listener listener) {
        this.sensor = sensor;
        this.band = band;
        this.listener = listener;
    }

    /** Takes one reading and says whether the heater should be on. */
    boolean poll() {
        int temperature = sensor.read();
        if (heating ? temperature > band.high() : temperature < band.low()) {
            heating = !heating;
            listener.switched(heating, temperature);
        }
        return heating;
    }
}
