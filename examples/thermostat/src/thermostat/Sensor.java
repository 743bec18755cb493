package thermostat;

interface Sensor {
    /** The temperature in tenths of a degree Celsius. */
    int read();
}
