package bt.internal;

/** What Kotlin's checks of parameters throw. Lowering passes the caller, which Kotlin would read from the stack. */
final class KotlinChecks {
    private KotlinChecks() {}

    static Throwable checkNotNullParameter(String type, String method, String parameter) {
        return new NullPointerException(message(type, method, parameter));
    }

    /** Kotlin 1.3 and older call this one. */
    static Throwable checkParameterIsNotNull(String type, String method, String parameter) {
        return new IllegalArgumentException(message(type, method, parameter));
    }

    private static String message(String type, String method, String parameter) {
        return "Parameter specified as non-null is null: method " + type + "." + method + ", parameter " + parameter;
    }
}
