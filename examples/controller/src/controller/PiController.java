package controller;

/** Proportional and integral control in fixed point. The gains are in 1/1024. */
final class PiController {
    private static final int GAIN_BITS = 10;

    private final int proportionalGain, integralGain, limit;
    private int integral;

    PiController(int proportionalGain, int integralGain, int limit) {
        this.proportionalGain = proportionalGain;
        this.integralGain = integralGain;
        this.limit = limit;
    }

    int step(int error) {
        integral = clamp(integral + integralGain * error, limit << GAIN_BITS);
        return clamp((proportionalGain * error + integral) >> GAIN_BITS, limit);
    }

    private static int clamp(int value, int highest) {
        return Math.max(0, Math.min(value, highest));
    }
}
