package bt.internal;

/** Throws what the virtual machine throws. The linker keeps a trap only if some check can spring it. */
final class Traps {
    private Traps() {}

    @Export("bt_throw_null_pointer")
    static void nullPointer() {
        throw new NullPointerException();
    }

    /** With traces it stands for the last, wherever the JVM would say what was null. */
    @Export("bt_throw_described_null")
    static void describedNull() {
        String reference = Frames.nullReference();
        throw new NullPointerException(reference);
    }

    @Export("bt_throw_division_by_zero")
    static void divisionByZero() {
        throw new ArithmeticException("/ by zero");
    }

    @Export("bt_throw_array_index")
    static void arrayIndex(int index, int length) {
        throw new ArrayIndexOutOfBoundsException("Index " + index + " out of bounds for length " + length);
    }

    @Export("bt_throw_negative_size")
    static void negativeSize(int length) {
        throw new NegativeArraySizeException(Integer.toString(length));
    }

    @Export("bt_throw_array_store")
    static void arrayStore(Class<?> stored) {
        throw new ArrayStoreException(Vm.className(stored));
    }

    @Export("bt_throw_class_cast")
    static void classCast(Class<?> actual, Class<?> wanted) {
        String from = Vm.className(actual), to = Vm.className(wanted);
        String fromModule = module(actual), toModule = module(wanted);
        String where = fromModule == toModule
                ? " and " + to + " are in " + toModule
                : " is in " + fromModule + "; " + to + " is in " + toModule;
        throw new ClassCastException("class " + from + " cannot be cast to class " + to + " (" + from + where + ")");
    }

    private static String module(Class<?> type) {
        return (Vm.classFlags(type) & Vm.LIBRARY) != 0
                ? "module java.base of loader 'bootstrap'"
                : "unnamed module of loader 'app'";
    }

    /** Runs in the reserve at the end of the stack, so it and all that it calls stay shallow. */
    @Export("bt_throw_stack_overflow")
    static void stackOverflow() {
        throw new StackOverflowError();
    }

    /** May allocate one object, which the runtime serves from a reserve. */
    @Export("bt_throw_out_of_memory")
    static void outOfMemory(int asked, int live) {
        HeapError error = new HeapError("Java heap space");
        error.askedBytes = asked;
        error.liveBytes = live;
        throw error;
    }

    @Export("bt_throw_initializer_failed")
    static void initializerFailed(Throwable cause) {
        if (TestAgent.token != null) TestAgent.answer("unusable", null);
        throw cause instanceof Error error ? error : new ExceptionInInitializerError(cause);
    }

    /** Stands for something that cannot work and that {@code bt.toml} allows. */
    @Export("bt_throw_unavailable")
    static void unavailable(String message) {
        // A test fails here even if it catches the error.
        if (TestAgent.token != null) TestAgent.answer("missing", message);
        throw new LinkageError(message);
    }

    @Export("bt_throw_class_unusable")
    static void classUnusable(Class<?> type) {
        throw new NoClassDefFoundError("Could not initialize class " + Vm.className(type));
    }
}
