import java.lang.ref.WeakReference;

/** Threads and the rest of the runtime: initialisers, the collector, stacks, uncaught exceptions and exit. */
public class Main {
    static volatile boolean begun, release;
    static final InheritableThreadLocal<String> FAMILY = new InheritableThreadLocal<>() {
        @Override protected String childValue(String parent) { return parent + "'s child"; }
    };
    static final ThreadLocal<int[]> OWN = ThreadLocal.withInitial(() -> new int[1]);

    static void hold() {
        begun = true;
        while (!release) {}
    }

    static class Slow {
        static int value = 1;

        static {
            hold();
            value = Helper.read() + 41;
        }
    }

    static class Helper {
        static int read() { return Slow.value; }
    }

    static class Broken {
        static int value;

        static {
            hold();
            if (release) throw new IllegalStateException("broken");
        }
    }

    record Link(int value, Link next) {}

    static Thread start(Runnable task) {
        Thread thread = new Thread(task);
        thread.start();
        return thread;
    }

    static void race(java.util.function.IntSupplier reader) throws InterruptedException {
        begun = release = false;
        String[] seen = new String[3];
        Thread[] threads = new Thread[seen.length];
        for (int i = 0; i < seen.length; i++) {
            int index = i;
            threads[i] = start(() -> {
                try {
                    seen[index] = "" + reader.getAsInt();
                } catch (LinkageError e) {
                    seen[index] = e.getClass().getSimpleName();
                }
            });
            while (!begun) {}
        }
        Thread.sleep(5);
        release = true;
        for (Thread thread : threads) thread.join();
        System.out.println(String.join(" ", seen));
    }

    /** Only this thread's registers and stack hold the list and the numbers. */
    static String churn(int seed) {
        Link kept = null;
        double real = seed;
        float single = seed;
        long wide = seed;
        for (int i = 0; i < 300; i++) {
            kept = new Link(i * seed, kept);
            real = real * 1.01 + i;
            single += 0.5f * seed;
            wide = wide * 31 + i;
            OWN.get()[0] += new int[seed + i].length;
            if (i % 100 == seed) System.gc();
            Thread.yield();
        }
        int sum = 0;
        for (; kept != null; kept = kept.next()) sum += kept.value();
        return sum + " " + (long) real + " " + (int) single + " " + wide + " " + OWN.get()[0];
    }

    static int descend(int[] depth) {
        depth[0]++;
        synchronized (depth) {
            return descend(depth) + 1;
        }
    }

    static int overflow(long stackSize) throws InterruptedException {
        int[] depth = {0};
        Thread thread = new Thread(null, () -> {
            for (int i = 0; i < 2; i++) {
                try {
                    depth[0] = 0;
                    descend(depth);
                } catch (StackOverflowError e) {
                    System.out.println("overflow, holds " + Thread.holdsLock(depth));
                }
            }
        }, "deep", stackSize);
        thread.start();
        thread.join();
        return depth[0];
    }

    public static void main(String[] args) throws InterruptedException {
        race(() -> Slow.value);
        race(() -> Broken.value);

        String[] results = new String[4];
        Thread[] threads = new Thread[results.length];
        for (int i = 0; i < threads.length; i++) {
            int index = i;
            threads[i] = start(() -> results[index] = churn(index + 1));
        }
        System.out.println(churn(7));
        for (Thread thread : threads) thread.join();
        System.out.println(String.join("\n", results));

        System.out.println("larger stack goes deeper " + (overflow(150_000) < overflow(900_000)));

        FAMILY.set("main");
        start(() -> {
            System.out.println(FAMILY.get() + " " + OWN.get()[0]);
            FAMILY.set("changed");
        }).join();
        Thread orphan = new Thread(null, () -> System.out.println(FAMILY.get()), "orphan", 0, false);
        orphan.start();
        orphan.join();
        System.out.println(FAMILY.get() + " " + new WeakReference<>(orphan).get().getState());

        start(() -> { throw new IllegalStateException("to standard error"); }).join();
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> System.out.println(thread.getName() + " died of " + e));
        start(() -> descend(new int[1])).join();
        Thread handled = new Thread(() -> System.out.println(1 / args.length));
        handled.setUncaughtExceptionHandler((thread, e) -> System.out.println("own handler " + thread.isAlive()));
        handled.start();
        handled.join();

        Thread daemon = new Thread(() -> {
            System.out.println("inherits daemon " + new Thread().isDaemon());
            begun = false;
            while (true) Thread.yield();
        });
        daemon.setDaemon(true);
        daemon.start();
        while (begun) {}
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println(Thread.currentThread().getName()), "hook"));
        start(() -> {
            try {
                main.join();
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
            System.out.println("main is " + main.getState());
        });
        throw new UnsupportedOperationException("the end");
    }
}
