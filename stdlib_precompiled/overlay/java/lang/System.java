package java.lang;

import bt.internal.Launcher;
import bt.internal.PerCallSite;
import bt.internal.Unsupported;
import bt.internal.Vm;
import java.io.Console;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.ResourceBundle;

public final class System {
    static final String NO_NATIVE_LIBRARIES = "firmware cannot load native libraries";
    private static final String NO_LOGGING = "there is no logging service; print to System.err";

    /** The launcher sets these. */
    public static InputStream in;

    public static PrintStream out, err;

    private System() {}

    public static void setIn(InputStream stream) {
        in = stream;
    }

    public static void setOut(PrintStream stream) {
        out = stream;
    }

    public static void setErr(PrintStream stream) {
        err = stream;
    }

    /** Null, as on a JVM that has no terminal. */
    public static Console console() {
        return null;
    }

    @SuppressWarnings("removal")
    public static SecurityManager getSecurityManager() {
        return null;
    }

    @SuppressWarnings("removal")
    public static void setSecurityManager(SecurityManager manager) {
        throw new UnsupportedOperationException("Setting a Security Manager is not supported");
    }

    public static long currentTimeMillis() {
        return Vm.wallTime();
    }

    public static long nanoTime() {
        return Vm.nanoTime();
    }

    @PerCallSite
    public static void arraycopy(Object source, int from, Object target, int to, int count) {
        int fitting = ArrayCopies.fittingCount(source, from, target, to, count);
        Vm.copyElements(source, from, target, to, fitting);
        // The solver can decide the first test, which keeps the message out of most programs.
        if (!Vm.elementsFit(source, target) && fitting != count) {
            throw ArrayCopies.elementFault(source, target);
        }
    }

    public static int identityHashCode(Object object) {
        return object == null ? 0 : Vm.identityHash(object);
    }

    public static String lineSeparator() {
        return "\n";
    }

    public static Properties getProperties() {
        return SystemProperties.table();
    }

    public static void setProperties(Properties properties) {
        SystemProperties.replaceTable(properties);
    }

    public static String getProperty(String key) {
        return SystemProperties.get(key);
    }

    public static String getProperty(String key, String fallback) {
        String value = SystemProperties.get(key);
        return value == null ? fallback : value;
    }

    public static String setProperty(String key, String value) {
        return SystemProperties.set(key, value);
    }

    public static String clearProperty(String key) {
        return SystemProperties.clear(key);
    }

    /** The environment of firmware is empty. */
    public static String getenv(String name) {
        Objects.requireNonNull(name);
        return null;
    }

    public static Map<String, String> getenv() {
        return Collections.emptyMap();
    }

    public static void exit(int status) {
        Launcher.exit(status);
    }

    public static void gc() {
        Vm.collect();
    }

    /** No object is ever waiting to be finalised. */
    public static void runFinalization() {}

    @Unsupported(NO_LOGGING)
    public static native LoggerPatch getLogger(String name);

    @Unsupported(NO_LOGGING)
    public static native LoggerPatch getLogger(String name, ResourceBundle bundle);

    @Unsupported(NO_NATIVE_LIBRARIES)
    public static native void load(String path);

    @Unsupported(NO_NATIVE_LIBRARIES)
    public static native void loadLibrary(String name);

    @Unsupported(NO_NATIVE_LIBRARIES)
    public static native String mapLibraryName(String name);
}
