import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

/** What java.util.concurrent does on one thread. */
public class Main {
    interface Action {
        Object run() throws Exception;
    }

    static void show(String label, Action action) {
        try {
            System.out.println(label + ": " + action.run());
        } catch (Exception e) {
            System.out.println(label + ": " + e);
        }
    }

    static class Fibonacci extends RecursiveTask<Integer> {
        final int n;

        Fibonacci(int n) {
            this.n = n;
        }

        protected Integer compute() {
            if (n < 2) return n;
            ForkJoinTask<Integer> left = new Fibonacci(n - 1).fork();
            return new Fibonacci(n - 2).compute() + left.join();
        }
    }

    static void atomics() {
        AtomicInteger i = new AtomicInteger(5);
        show("int", () -> i.incrementAndGet() + " " + i.compareAndSet(5, 0) + " " + i.compareAndExchange(6, 9) + " "
                + i.getAndUpdate(x -> x * 2) + " " + i.getAndDecrement() + " " + i);
        AtomicLong l = new AtomicLong(Long.MAX_VALUE);
        show("long", () -> l.addAndGet(2) + " " + l.accumulateAndGet(3, Math::max) + " " + l.getAcquire());
        AtomicBoolean b = new AtomicBoolean();
        show("boolean", () -> b.getAndSet(true) + " " + b.compareAndSet(false, false) + " " + b);
        AtomicReference<String> r = new AtomicReference<>("a");
        show("reference", () -> r.compareAndSet(new String("a"), "b") + " " + r.updateAndGet(s -> s + "c"));
        AtomicIntegerArray ints = new AtomicIntegerArray(3);
        show("array", () -> ints.addAndGet(1, 4) + " " + ints.getAndIncrement(2) + " " + ints);
        show("index", () -> new AtomicLongArray(2).get(2));
        show("objects", () -> new AtomicReferenceArray<>(new String[] {"x"}).getAndSet(0, "y"));
        AtomicStampedReference<String> stamped = new AtomicStampedReference<>("s", 1);
        show("stamped", () -> stamped.compareAndSet("s", "t", 1, 2) + " " + stamped.attemptStamp("s", 3));
        LongAdder adder = new LongAdder();
        DoubleAccumulator largest = new DoubleAccumulator(Math::max, -1);
        for (int k = 0; k < 5; k++) {
            adder.add(k);
            largest.accumulate(k % 3);
        }
        show("adders", () -> adder.sumThenReset() + " " + adder + " " + largest.intValue());
    }

    static void locks() throws InterruptedException {
        ReentrantLock lock = new ReentrantLock();
        Condition condition = lock.newCondition();
        show("not held", () -> condition.await(1, TimeUnit.MILLISECONDS));
        lock.lock();
        lock.lock();
        condition.signalAll();
        show("held", () -> condition.await(1, TimeUnit.MILLISECONDS) + " " + lock.getHoldCount());
        Thread.currentThread().interrupt();
        show("interrupted", () -> condition.awaitNanos(5));
        lock.unlock();
        lock.unlock();
        show("free", () -> {
            lock.unlock();
            return null;
        });
        ReentrantReadWriteLock shared = new ReentrantReadWriteLock();
        shared.readLock().lock();
        show("upgrade", () -> shared.writeLock().tryLock(1, TimeUnit.MILLISECONDS) + " " + shared.getReadHoldCount());
        Semaphore semaphore = new Semaphore(1);
        semaphore.acquire();
        show("semaphore", () -> semaphore.tryAcquire(1, TimeUnit.MILLISECONDS));
        CountDownLatch latch = new CountDownLatch(1);
        latch.countDown();
        show("latch", () -> latch.await(1, TimeUnit.DAYS));
        LockSupport.unpark(Thread.currentThread());
        LockSupport.park();
    }

    static void queue(Queue<Integer> queue) {
        for (int i = 0; i < 15; i++) queue.offer(i * 7 % 15);
        queue.remove(13);
        queue.removeIf(x -> x % 4 == 0);
        Iterator<Integer> walker = queue.iterator();
        walker.next();
        walker.remove();
        show("queue", () -> queue.poll() + " " + queue.size() + " " + queue);
    }

    static void collections() {
        queue(new ConcurrentLinkedQueue<>());
        queue(new ConcurrentLinkedDeque<>());
        queue(new ArrayBlockingQueue<>(12));
        queue(new LinkedBlockingQueue<>());
        queue(new PriorityBlockingQueue<>(2));
        show("empty", () -> new LinkedBlockingQueue<>().poll(1, TimeUnit.MILLISECONDS));
        ConcurrentSkipListMap<Integer, Integer> sorted = new ConcurrentSkipListMap<>();
        for (int i = 0; i < 200; i++) sorted.merge(i * 31 % 101, i, Integer::sum);
        sorted.keySet().removeIf(k -> k % 9 != 0);
        show("skip list", () -> sorted.headMap(50) + " " + sorted.pollLastEntry() + " " + sorted.size());
        CopyOnWriteArrayList<String> list = new CopyOnWriteArrayList<>(List.of("a", "b"));
        Object copy = list.clone();
        for (String item : list) list.add(item + item);
        show("copy on write", () -> list + " " + copy + " " + new CopyOnWriteArraySet<>(List.of(1, 1, 2)));
    }

    static void threads() {
        Thread main = Thread.currentThread(), other = new Thread(() -> System.out.println("run"));
        other.run();
        show("threads", () -> main.getName() + " " + main.getState() + " " + other.getName() + " " + other.getState());
        main.interrupt();
        show("sleep", () -> {
            Thread.sleep(1000);
            return null;
        });
        show("flag", Thread::interrupted);
        int[] made = {0};
        ThreadLocal<Integer> local = ThreadLocal.withInitial(() -> ++made[0]);
        local.get();
        local.remove();
        show("local", () -> local.get() + " " + local.get() + " " + new InheritableThreadLocal<String>().get());
        int die = ThreadLocalRandom.current().nextInt(1, 7);
        show("random", () -> die >= 1 && die < 7);
        show("tasks", () -> new Fibonacci(12).invoke());
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> System.out.println(thread.getName() + " died of "
                + e));
    }

    public static void main(String[] args) throws InterruptedException {
        atomics();
        locks();
        collections();
        threads();
        throw new IllegalStateException("the end");
    }
}
