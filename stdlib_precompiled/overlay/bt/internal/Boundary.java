package bt.internal;

/** Serves the methods that the linker writes for C to call. */
final class Boundary {
    private Boundary() {}

    @Native("bt_copy_from_c")
    static native void copyIn(Object array, long address);

    @Native("bt_copy_to_c")
    static native void copyOut(Object array, long address);

    /** Turns stack checks off, so that no StackOverflowError comes before the report. */
    @Native("bt_open_reserve")
    static native void openReserve();

    /** C frames cannot be unwound, so an exception that reaches one ends the program. */
    static void stop(Throwable uncaught, String heading) {
        try {
            Launcher.report(heading, uncaught);
        } catch (Throwable ignored) {
            // The exit status still tells of the failure.
        }
        Vm.exit(1);
    }
}
