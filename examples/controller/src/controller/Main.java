package controller;

import bt.Cpu;
import bt.Interrupt;

/** Holds a motor's speed from a 1 kHz timer interrupt, while the main program sleeps and reports. */
public class Main {
    private static final int TARGET_RPM = 3000, TOLERANCE_RPM = 30;
    private static final int STEPS_PER_SAMPLE = 50, SAMPLES = 12, LOADED_FROM_STEP = 300, LOAD_RPM = 1500;

    private static final Motor MOTOR = new Motor();
    private static final PiController CONTROLLER = new PiController(400, 12, Motor.FULL_DUTY);
    private static final int[] SPEEDS = new int[SAMPLES], DUTIES = new int[SAMPLES];
    private static int steps, sampled;

    @Interrupt(Interrupt.TICK)
    static void control() {
        int error = TARGET_RPM - MOTOR.rpm();
        int duty = CONTROLLER.step(error);
        MOTOR.drive(duty, steps < LOADED_FROM_STEP ? 0 : LOAD_RPM);
        Led.set(Math.abs(error) < TOLERANCE_RPM);
        if (++steps % STEPS_PER_SAMPLE == 0 && sampled < SAMPLES) {
            SPEEDS[sampled] = MOTOR.rpm();
            DUTIES[sampled] = duty;
            sampled++;
        }
    }

    public static void main(String[] args) {
        Led.start();
        Cpu.enableInterrupt(Interrupt.TICK);
        for (int sample = 0; sample < SAMPLES; sample++) {
            while (sampled <= sample) Cpu.waitForInterrupt();
            int time = (sample + 1) * STEPS_PER_SAMPLE;
            System.out.println(time + " ms: " + SPEEDS[sample] + " rpm, duty " + DUTIES[sample]);
        }
    }
}
