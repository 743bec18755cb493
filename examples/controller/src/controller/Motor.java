package controller;

/** Stands in for a motor with a tachometer, so that the example needs no wiring. */
final class Motor {
    static final int FULL_DUTY = 1000;
    private static final int TOP_SPEED = 6000, LAG_STEPS = 40, FRACTION_BITS = 8;

    private int speed;

    int rpm() {
        return speed >> FRACTION_BITS;
    }

    /** Runs for one step against a load, which is the speed that it takes away. */
    void drive(int duty, int load) {
        int settled = (duty * TOP_SPEED / FULL_DUTY - load) << FRACTION_BITS;
        speed += (settled - speed) / LAG_STEPS;
    }
}
