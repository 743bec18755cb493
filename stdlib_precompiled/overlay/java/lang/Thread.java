package java.lang;

import bt.internal.Launcher;
import bt.internal.Unsupported;
import bt.internal.Waiting;
import java.time.Duration;
import java.util.Objects;

/** The main thread, and threads that can be made and asked but not started. */
public class Thread implements Runnable {
    public static final int MIN_PRIORITY = 1, NORM_PRIORITY = 5, MAX_PRIORITY = 10;

    private static final String ONE_THREAD = "there is only one thread";
    private static final int MAIN_ID = 3;

    public enum State { NEW, RUNNABLE, BLOCKED, WAITING, TIMED_WAITING, TERMINATED }

    @FunctionalInterface
    public interface UncaughtExceptionHandler {
        void uncaughtException(Thread thread, Throwable exception);
    }

    private static Thread main;
    private static UncaughtExceptionHandler defaultHandler;
    private static int threadsMade, threadsUnnamed;

    private final Runnable task;
    private final int id;
    private String name;
    private int priority;
    private UncaughtExceptionHandler handler;
    private boolean daemon, interrupted;

    public Thread() {
        this((Runnable) null);
    }

    public Thread(Runnable task) {
        this(task, "Thread-" + threadsUnnamed++);
    }

    public Thread(String name) {
        this((Runnable) null, name);
    }

    public Thread(Runnable task, String name) {
        this.task = task;
        this.name = Objects.requireNonNull(name, "'name' is null");
        id = MAIN_ID + ++threadsMade;
        priority = currentThread().priority;
    }

    private Thread(int id) {
        this.id = id;
        task = null;
        name = "main";
        priority = NORM_PRIORITY;
    }

    public static Thread currentThread() {
        if (main == null) main = new Thread(MAIN_ID);
        return main;
    }

    public static void yield() {}

    public static void onSpinWait() {}

    public static int activeCount() {
        return 1;
    }

    public static void sleep(long millis) throws InterruptedException {
        sleep(millis, 0);
    }

    public static void sleep(long millis, int nanos) throws InterruptedException {
        if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
        if (nanos < 0 || nanos > 999_999) throw new IllegalArgumentException("nanosecond timeout value out of range");
        if (interrupted()) throw new InterruptedException("sleep interrupted");
        Waiting.forNanos(millis >= Long.MAX_VALUE / 1_000_000 ? Long.MAX_VALUE : millis * 1_000_000 + nanos);
    }

    public static void sleep(Duration duration) throws InterruptedException {
        if (duration.isNegative()) return;
        long seconds = Math.min(duration.getSeconds(), Long.MAX_VALUE / 1000 - 1);
        sleep(seconds * 1000 + duration.getNano() / 1_000_000, duration.getNano() % 1_000_000);
    }

    public static boolean interrupted() {
        if (main == null || !main.interrupted) return false;
        main.interrupted = false;
        return true;
    }

    public void interrupt() {
        interrupted = true;
    }

    public boolean isInterrupted() {
        return interrupted;
    }

    @Override
    public void run() {
        if (task != null) task.run();
    }

    public final void join() throws InterruptedException {
        join(0, 0);
    }

    public final void join(long millis) throws InterruptedException {
        join(millis, 0);
    }

    public final void join(long millis, int nanos) throws InterruptedException {
        if (!isAlive() && millis >= 0 && nanos >= 0 && nanos <= 999_999) return;
        sleep(millis == 0 && nanos == 0 ? Long.MAX_VALUE : millis, nanos);
    }

    public final boolean isAlive() {
        return this == main;
    }

    public State getState() {
        return isAlive() ? State.RUNNABLE : State.NEW;
    }

    public final boolean isVirtual() {
        return false;
    }

    public final String getName() {
        return name;
    }

    public final void setName(String name) {
        this.name = Objects.requireNonNull(name, "name cannot be null");
    }

    public final int getPriority() {
        return priority;
    }

    public final void setPriority(int priority) {
        if (priority < MIN_PRIORITY || priority > MAX_PRIORITY) throw new IllegalArgumentException();
        this.priority = priority;
    }

    public final boolean isDaemon() {
        return daemon;
    }

    public final void setDaemon(boolean daemon) {
        if (isAlive()) throw new IllegalThreadStateException();
        this.daemon = daemon;
    }

    @Deprecated
    public long getId() {
        return id;
    }

    public final long threadId() {
        return id;
    }

    public ClassLoader getContextClassLoader() {
        return ClassLoader.getSystemClassLoader();
    }

    /** Null, unless a handler has been set: there is no thread group to fall back on. */
    public UncaughtExceptionHandler getUncaughtExceptionHandler() {
        return handler;
    }

    public void setUncaughtExceptionHandler(UncaughtExceptionHandler handler) {
        this.handler = handler;
        installHandler();
    }

    public static UncaughtExceptionHandler getDefaultUncaughtExceptionHandler() {
        return defaultHandler;
    }

    public static void setDefaultUncaughtExceptionHandler(UncaughtExceptionHandler handler) {
        defaultHandler = handler;
        installHandler();
    }

    private static void installHandler() {
        Thread thread = currentThread();
        UncaughtExceptionHandler chosen = thread.handler != null ? thread.handler : defaultHandler;
        Launcher.uncaughtHandler = chosen == null ? null : thrown -> chosen.uncaughtException(thread, thrown);
    }

    @Override
    protected Object clone() throws CloneNotSupportedException {
        throw new CloneNotSupportedException();
    }

    @Override
    public String toString() {
        return "Thread[#" + id + "," + name + "," + priority + ",main]";
    }

    @Unsupported(ONE_THREAD)
    public native void start();

    @Unsupported(ONE_THREAD)
    public static native Thread startVirtualThread(Runnable task);

    @Unsupported("there are no thread groups")
    public final native ThreadGroup getThreadGroup();

    @Unsupported("monitors are not recorded")
    public static native boolean holdsLock(Object object);

    /** Empty, as that of an exception is. */
    public StackTraceElement[] getStackTrace() {
        return new StackTraceElement[0];
    }

    @Unsupported("there are no stack traces")
    public static native void dumpStack();
}
