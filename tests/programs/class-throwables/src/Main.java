// Causes, suppressed exceptions and assigned stack traces, how they print, and shutdown hooks.
public class Main {
    static class Quiet extends Exception {
        Quiet(String message, Throwable cause) { super(message, cause, false, false); }
    }

    static class Counted extends RuntimeException {
        static int fills;
        @Override public Throwable fillInStackTrace() { fills++; return this; }
        @Override public String getLocalizedMessage() { return "localised"; }
    }

    static void attempt(Runnable action) {
        try { action.run(); } catch (RuntimeException e) { System.out.println(e + " / " + e.getCause()); }
    }

    static <T extends Throwable> T traced(T thrown, String... methods) {
        StackTraceElement[] trace = new StackTraceElement[methods.length];
        for (int i = 0; i < trace.length; i++) trace[i] = new StackTraceElement("Unit", methods[i], "Unit.java", 3);
        thrown.setStackTrace(trace);
        return thrown;
    }

    static class Plain implements Cloneable {
        Object copy() throws CloneNotSupportedException { return clone(); }
        @Override public int hashCode() { return 0xBEEF; }
    }

    public static void main(String[] args) throws Exception {
        Exception first = traced(new Exception("first"), "inner", "middle", "outer");
        Error second = traced(new Error(first), "other", "middle", "outer");
        first.initCause(second);
        first.addSuppressed(traced(new Quiet("quiet", traced(new Counted(), "alone")), "ignored"));
        first.addSuppressed(traced(new IllegalStateException(), "outer"));
        first.printStackTrace(System.out);
        first.getSuppressed()[0] = null;
        System.out.println(first.getSuppressed()[0] + " " + first.getStackTrace()[1].getMethodName() + Counted.fills);

        attempt(() -> first.initCause(null));
        attempt(() -> new Exception((Throwable) null).initCause(first));
        Exception fresh = new Exception();
        attempt(() -> fresh.initCause(fresh));
        attempt(() -> fresh.addSuppressed(fresh));
        attempt(() -> fresh.addSuppressed(null));
        attempt(() -> fresh.setStackTrace(new StackTraceElement[1]));
        Quiet quiet = new Quiet(null, null);
        quiet.addSuppressed(fresh);
        System.out.println(quiet + " " + quiet.getSuppressed().length + " " + quiet.getStackTrace().length);
        System.out.println(new ExceptionInInitializerError(fresh).getException() + " " + new ClassNotFoundException("c", fresh).getCause());
        System.out.println(new AssertionError(fresh).getCause() + " " + new IndexOutOfBoundsException(4) + " " + new NullPointerException());

        System.out.println(new Plain().copy());
        try { new Main().clone(); } catch (CloneNotSupportedException e) { System.out.println(e); }

        Thread dropped = new Thread(() -> System.out.println("dropped"));
        Runtime runtime = Runtime.getRuntime();
        runtime.addShutdownHook(dropped);
        runtime.addShutdownHook(new Thread(() -> attempt(() -> runtime.addShutdownHook(dropped))));
        attempt(() -> runtime.addShutdownHook(dropped));
        System.out.println(runtime.removeShutdownHook(dropped) + " " + runtime.removeShutdownHook(dropped));
        throw fresh;
    }
}
