package bt.internal;

/**
 * Lets the library cost nothing for threads in a program that has none. The compiler replaces both calls.
 *
 * <p>Threads take turns, and library code keeps its turn unless it blocks or calls the program's code. So
 * a sequence of plain reads and writes is atomic. The exceptions are listed in {@code lowering/threads.py}.
 */
public final class Threading {
    private Threading() {}

    /** A constant: whether the program is linked with threads. */
    public static native boolean isOn();

    /** Any program that can reach this is linked with threads. */
    public static native void require();
}
