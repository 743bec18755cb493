package java.lang;

import bt.internal.Frames;
import bt.internal.Launcher;
import bt.internal.Threading;
import bt.internal.Unsupported;
import bt.internal.Vm;
import bt.internal.Waiting;
import bt.io.Signal;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** In a program without threads there is no {@link Scheduler}, and only the main thread is ever alive. */
public class Thread implements Runnable {
    public static final int MIN_PRIORITY = 1, NORM_PRIORITY = 5, MAX_PRIORITY = 10;

    private static final int MAIN_ID = 3;

    public enum State { NEW, RUNNABLE, BLOCKED, WAITING, TIMED_WAITING, TERMINATED }

    @FunctionalInterface
    public interface UncaughtExceptionHandler {
        void uncaughtException(Thread thread, Throwable exception);
    }

    private static Thread main;
    private static UncaughtExceptionHandler defaultHandler;
    /** An id must never come again, because a read lock tells its holders apart by theirs. */
    private static long threadsMade;
    /** It wraps, as the JVM's does. */
    private static int threadsUnnamed;

    private final Runnable task;
    private final long id;
    String name;
    private int priority;
    private UncaughtExceptionHandler handler;
    boolean daemon, interrupted;

    private int stackSize;
    ThreadLocalValue locals;

    // These belong to the scheduler.
    byte[] stack;
    ThreadQueue queue;
    Thread nextInQueue, nextSleeper, nextAlive;
    Object blocker;
    Signal signal;
    long deadline;
    int status;
    byte unparkings;
    boolean ended, parked, permit;
    /** A handler has interrupted it. Unlike the flag, this ends only one wait, or one that ignores it would spin. */
    boolean nudged;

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
        if (Threading.isOn()) inherit(true);
    }

    // No program can get hold of a group, so it is null.

    public Thread(ThreadGroup group, Runnable task) {
        this(task);
    }

    public Thread(ThreadGroup group, String name) {
        this(name);
    }

    public Thread(ThreadGroup group, Runnable task, String name) {
        this(task, name);
    }

    public Thread(ThreadGroup group, Runnable task, String name, long stackSize) {
        this(group, task, name, stackSize, true);
    }

    /** Programs that were written for a desktop ask for more stack than there is memory. */
    public Thread(ThreadGroup group, Runnable task, String name, long stackSize, boolean inheritsLocals) {
        this.task = task;
        this.name = Objects.requireNonNull(name, "'name' is null");
        id = MAIN_ID + ++threadsMade;
        priority = currentThread().priority;
        this.stackSize = (int) Math.max(0, Math.min(stackSize, Vm.heapSize() / 2));
        if (Threading.isOn()) inherit(inheritsLocals);
    }

    private Thread(int id) {
        this.id = id;
        task = null;
        name = "main";
        priority = NORM_PRIORITY;
    }

    private void inherit(boolean withLocals) {
        daemon = Scheduler.current.daemon;
        if (withLocals) ThreadLocalValue.bequeath(this);
    }

    static Thread mainThread() {
        return new Thread(MAIN_ID);
    }

    public static Thread currentThread() {
        if (Threading.isOn()) return Scheduler.current;
        if (main == null) main = new Thread(MAIN_ID);
        return main;
    }

    public void start() {
        Threading.require();
        if (status != Scheduler.NEW) throw new IllegalThreadStateException();
        Scheduler.start(this, stackSize);
    }

    public static void yield() {
        if (Threading.isOn()) Scheduler.passTurn();
    }

    public static void onSpinWait() {
        if (Threading.isOn()) Scheduler.passTurn();
    }

    public static int activeCount() {
        if (Threading.isOn()) return Scheduler.aliveCount();
        return 1;
    }

    public static boolean holdsLock(Object object) {
        Threading.require();
        return Monitor.ownerOf(Objects.requireNonNull(object)) == Scheduler.current;
    }

    public static void sleep(long millis) throws InterruptedException {
        sleep(millis, 0);
    }

    public static void sleep(long millis, int nanos) throws InterruptedException {
        if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
        if (nanos < 0 || nanos > 999_999) throw new IllegalArgumentException("nanosecond timeout value out of range");
        if (interrupted()) throw new InterruptedException("sleep interrupted");
        Waiting.forNanos(millis >= Long.MAX_VALUE / 1_000_000 ? Long.MAX_VALUE : millis * 1_000_000 + nanos, true);
        if (interrupted()) throw new InterruptedException("sleep interrupted");
    }

    public static void sleep(Duration duration) throws InterruptedException {
        if (duration.isNegative()) return;
        long seconds = Math.min(duration.getSeconds(), Long.MAX_VALUE / 1000 - 1);
        sleep(seconds * 1000 + duration.getNano() / 1_000_000, duration.getNano() % 1_000_000);
    }

    public static boolean interrupted() {
        if (Threading.isOn()) {
            // A store in any other case could undo a handler's.
            if (!Scheduler.current.interrupted) return false;
            Scheduler.current.interrupted = false;
            return true;
        }
        if (!isMainInterrupted()) return false;
        main.interrupted = false;
        return true;
    }

    static boolean isMainInterrupted() {
        return main != null && main.interrupted;
    }

    public void interrupt() {
        interrupted = true;
        if (Vm.inHandler()) {
            nudged = true;
            Waiting.wakeFromHandler();
        } else if (Threading.isOn()) {
            Scheduler.interruptWait(this);
        }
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
        if (Threading.isOn()) awaitEnd(nanosToWait(millis, nanos));
        else sleep(millis == 0 && nanos == 0 ? Long.MAX_VALUE : millis, nanos);
    }

    public final boolean join(Duration duration) throws InterruptedException {
        Threading.require();
        long nanos = TimeUnit.NANOSECONDS.convert(duration);
        if (status == Scheduler.NEW) throw new IllegalThreadStateException("Thread not started");
        if (nanos > 0) awaitEnd(nanos);
        return ended;
    }

    /** Checks the arguments of {@code wait} or {@code join}. */
    static long nanosToWait(long millis, int nanos) {
        if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
        if (nanos < 0 || nanos > 999_999) throw new IllegalArgumentException("nanosecond timeout value out of range");
        if (millis == 0 && nanos == 0) return Scheduler.FOREVER;
        return millis >= Long.MAX_VALUE / 1_000_000 ? Long.MAX_VALUE : millis * 1_000_000 + nanos;
    }

    static void waitOn(Object object, long nanos) throws InterruptedException {
        if (Monitor.await(object, nanos) && interrupted()) throw new InterruptedException();
    }

    private synchronized void awaitEnd(long nanos) throws InterruptedException {
        if (nanos == Scheduler.FOREVER) {
            while (!ended) waitOn(this, nanos);
            return;
        }
        long start = Vm.nanoTime();
        for (long left = nanos; left > 0 && !ended; left = nanos - (Vm.nanoTime() - start)) waitOn(this, left);
    }

    public final boolean isAlive() {
        if (Threading.isOn()) return status != Scheduler.NEW && !ended;
        return this == main;
    }

    public State getState() {
        if (Threading.isOn()) {
            if (ended) return State.TERMINATED;
            if (status == Scheduler.BLOCKED) return State.BLOCKED;
            if (status == Scheduler.WAITING) return State.WAITING;
            if (status == Scheduler.TIMED_WAITING) return State.TIMED_WAITING;
        }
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

    void dispatchUncaught(Throwable thrown) {
        UncaughtExceptionHandler chosen = handler != null ? handler : defaultHandler;
        if (chosen != null) {
            chosen.uncaughtException(this, thrown);
            return;
        }
        // In pieces, because the heap may be full.
        PrintStream stream = System.err;
        synchronized (stream) {
            stream.print("Exception in thread \"");
            stream.print(name);
            Launcher.report("\" ", thrown);
        }
    }

    private static void installHandler() {
        if (Threading.isOn()) return;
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
        if (Threading.isOn() && ended) return "Thread[#" + id + "," + name + "," + priority + ",]";
        return "Thread[#" + id + "," + name + "," + priority + ",main]";
    }

    @Unsupported("there are no virtual threads; use new Thread(task).start()")
    public static native Thread startVirtualThread(Runnable task);

    @Unsupported("there are no thread groups")
    public final native ThreadGroup getThreadGroup();

    public StackTraceElement[] getStackTrace() {
        if (Vm.hasTraces() && isAlive()) {
            Throwable holder = new Throwable();
            if (Threading.isOn() && this != Scheduler.current) Frames.recordOfThread(holder, stack);
            return holder.getStackTrace();
        }
        return new StackTraceElement[0];
    }

    public static void dumpStack() {
        new Exception("Stack trace").printStackTrace();
    }
}
