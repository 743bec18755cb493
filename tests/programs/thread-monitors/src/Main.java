import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/** Monitors, states, waits and interrupts, and loops that must let others run. */
public class Main {
    interface Action { Object run() throws Exception; }

    interface Step { void run() throws Exception; }

    static volatile boolean stop;
    static int counter;
    static boolean done;

    static void show(String label, Action action) {
        try {
            System.out.println(label + ": " + action.run());
        } catch (Exception e) {
            System.out.println(label + ": " + e);
        }
    }

    static void attempt(String label, Step step) {
        show(label, () -> { step.run(); return "ok"; });
    }

    static Thread start(Step step) {
        Thread thread = new Thread(() -> {
            try {
                step.run();
            } catch (Exception e) {
                System.out.println("ended by " + e + " " + Thread.currentThread().isInterrupted());
            }
        });
        thread.start();
        return thread;
    }

    static void reach(Thread thread, Thread.State state) {
        while (thread.getState() != state) {}
        System.out.println(state + " " + thread.isAlive());
    }

    static boolean stopped() { return stop; }

    static synchronized void slowIncrement() {
        int old = counter;
        for (int i = 0; i < 50; i++) counter = -1;
        counter = old + 1;
    }

    synchronized long nested(int depth, String text) {
        if (depth == 0) throw new IllegalStateException(text + Thread.holdsLock(this));
        try {
            return nested(depth - 1, text + depth);
        } catch (ArithmeticException never) {
            return 0;
        }
    }

    static void ownership() {
        Main lock = new Main();
        attempt("notify", lock::notify);
        attempt("notifyAll", lock::notifyAll);
        attempt("wait", lock::wait);
        attempt("negative", () -> lock.wait(-1));
        attempt("nanos", () -> lock.wait(1, 1_000_000));
        attempt("null", () -> { synchronized (done ? lock : null) { counter++; } });
        show("nested", () -> lock.nested(3, "depth "));
        show("released", () -> Thread.holdsLock(lock));
        show("timed", () -> {
            synchronized (lock) {
                synchronized (lock) {
                    long start = System.nanoTime();
                    lock.wait(5);
                    if (System.nanoTime() - start < 5_000_000) return "early";
                }
                return Thread.holdsLock(lock);
            }
        });
        Thread.currentThread().interrupt();
        attempt("interrupted first", () -> { synchronized (lock) { lock.wait(); } });
        show("flag", Thread::interrupted);
    }

    static void states() throws Exception {
        Object lock = new Object();
        Thread thread;
        synchronized (lock) {
            thread = start(() -> {
                synchronized (lock) {
                    System.out.println("entered " + Thread.interrupted());
                    while (!done) lock.wait();
                }
                Thread.sleep(Long.MAX_VALUE);
            });
            reach(thread, Thread.State.BLOCKED);
            thread.interrupt();
        }
        reach(thread, Thread.State.WAITING);
        attempt("again", thread::start);
        attempt("daemon", () -> thread.setDaemon(true));
        synchronized (lock) {
            done = true;
            lock.notify();
            reach(thread, Thread.State.BLOCKED);
        }
        reach(thread, Thread.State.TIMED_WAITING);
        thread.join(1);
        Thread joiner = start(thread::join);
        reach(joiner, Thread.State.WAITING);
        joiner.interrupt();
        joiner.join();
        thread.interrupt();
        thread.join();
        reach(thread, Thread.State.TERMINATED);
        attempt("restart", thread::start);
        attempt("unstarted", new Thread()::join);
    }

    static void notifications() throws Exception {
        Object lock = new Object();
        int[] woken = {0};
        List<Thread> waiters = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            waiters.add(start(() -> { synchronized (lock) { lock.wait(); woken[0]++; } }));
            reach(waiters.get(i), Thread.State.WAITING);
        }
        synchronized (lock) { lock.notify(); }
        while (waiters.stream().allMatch(Thread::isAlive)) {}
        synchronized (lock) {
            System.out.println("one " + woken[0]);
            lock.notifyAll();
        }
        for (Thread waiter : waiters) waiter.join();
        System.out.println("all " + woken[0]);
    }

    static void fairness() throws Exception {
        AtomicBoolean flag = new AtomicBoolean();
        Object lock = new Object();
        Thread[] spinners = {
            start(() -> { while (!stop) {} }),
            start(() -> { do {} while (!stopped()); }),
            start(() -> { while (!flag.get()) {} }),
            start(() -> IntStream.generate(() -> 0).anyMatch(zero -> stop)),
            start(() -> { while (true) synchronized (lock) { for (int i = 0; i < 999; i++) if (stop) return; } }),
        };
        Thread.sleep(3);
        synchronized (lock) { stop = true; }
        flag.set(true);
        for (Thread spinner : spinners) spinner.join();

        counter = 0;
        StringBuffer buffer = new StringBuffer();
        Object slow = new Object() {
            @Override public String toString() {
                Thread.yield();
                return "slow";
            }
        };
        Thread[] workers = new Thread[4];
        for (int i = 0; i < workers.length; i++) {
            workers[i] = start(() -> {
                for (int n = 0; n < 200; n++) slowIncrement();
                System.out.printf("<%s %s>%n", slow, slow);
                buffer.append("[]");
                synchronized (buffer) {
                    buffer.append('(');
                    Thread.yield();
                    buffer.append(')');
                }
            });
        }
        for (Thread worker : workers) worker.join();
        System.out.println(counter + " " + buffer.toString().replace("()", ""));
    }

    public static void main(String[] args) throws Exception {
        ownership();
        states();
        notifications();
        fairness();
    }
}
