package java.util.stream;

/** The library's warning about boxing, which is off. */
final class Tripwire {
    static final boolean ENABLED = false;

    private Tripwire() {}

    static void trip(Class<?> caller, String message) {}
}
