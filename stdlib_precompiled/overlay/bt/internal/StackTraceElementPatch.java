package bt.internal;

@Patch("java.lang.StackTraceElement")
final class StackTraceElementPatch {
    byte format;

    StackTraceElementPatch(
            String loader, String module, String version, String owner, String method, String file, int line) {}

    /** As on a JVM, the element knows its loader or its module's version, and its text shows neither. */
    @Add
    static StackTraceElement ofFrame(String module, String owner, String method, String file, int line) {
        StackTraceElementPatch element = new StackTraceElementPatch(
                module == null ? "app" : null, module, module == null ? null : "25", owner, method, file, line);
        element.format = 3;
        return (StackTraceElement) (Object) element;
    }
}
