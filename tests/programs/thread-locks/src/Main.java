import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

/** Locks, synchronisers and concurrent collections, with other threads running wherever the program's code does. */
public class Main {
    interface Task { void run(int index) throws Exception; }

    static volatile boolean stop;
    static int shared;

    static Thread start(int index, Task task) {
        Thread thread = new Thread(() -> {
            try {
                task.run(index);
            } catch (Exception e) {
                System.out.println("ended by " + e.getClass().getSimpleName());
            }
        });
        thread.start();
        return thread;
    }

    static void together(int count, Task task) throws InterruptedException {
        Thread[] threads = new Thread[count];
        for (int i = 0; i < count; i++) threads[i] = start(i, task);
        for (Thread thread : threads) thread.join();
    }

    /** Many share a bin, and each comparison lets others run. */
    record Key(int number) implements Comparable<Key> {
        @Override public int hashCode() { return number % 3 == 0 ? number : number % 2 * 64; }

        @Override public boolean equals(Object other) {
            Thread.yield();
            return other instanceof Key key && key.number == number;
        }

        @Override public int compareTo(Key other) {
            Thread.yield();
            return number - other.number;
        }
    }

    static void locks() throws Exception {
        for (boolean fair : new boolean[] {false, true}) {
            ReentrantLock lock = new ReentrantLock(fair);
            Condition turn = lock.newCondition();
            StringBuilder order = new StringBuilder();
            together(3, index -> {
                for (int round = 0; round < 4; round++) {
                    lock.lock();
                    lock.lock();
                    while (order.length() % 3 != index) turn.await();
                    order.append(index * lock.getHoldCount());
                    turn.signalAll();
                    lock.unlock();
                    lock.unlock();
                }
            });
            lock.lock();
            together(1, index -> System.out.println(lock.tryLock() + " " + lock.tryLock(2, TimeUnit.MILLISECONDS)));
            together(1, index -> lock.unlock());
            Thread waiter = start(0, index -> lock.lockInterruptibly());
            while (!lock.hasQueuedThread(waiter)) {}
            waiter.interrupt();
            waiter.join();
            System.out.println(order + " " + turn.await(1, TimeUnit.MILLISECONDS) + " " + lock.getQueueLength());
            lock.unlock();
        }
        ReentrantLock greedy = new ReentrantLock();
        greedy.lock();
        Thread patient = start(0, index -> { greedy.lock(); stop = true; greedy.unlock(); });
        while (!stop) {
            greedy.unlock();
            greedy.lock();
        }
        greedy.unlock();
        patient.join();

        ReentrantReadWriteLock both = new ReentrantReadWriteLock();
        CyclicBarrier readers = new CyclicBarrier(3, () -> System.out.println("readers " + both.getReadLockCount()));
        together(3, index -> {
            both.readLock().lock();
            readers.await();
            both.readLock().unlock();
            for (int i = 0; i < 20; i++) {
                both.writeLock().lock();
                int old = shared;
                Thread.yield();
                shared = old + 1;
                both.writeLock().unlock();
            }
        });
        Thread parker = start(0, index -> { while (stop) LockSupport.park("blocker"); });
        while (parker.getState() != Thread.State.WAITING) {}
        System.out.println(shared + " " + LockSupport.getBlocker(parker));
        stop = false;
        LockSupport.unpark(parker);
        parker.join();
    }

    static void synchronisers() throws Exception {
        Semaphore permits = new Semaphore(2);
        CountDownLatch latch = new CountDownLatch(5);
        Phaser phaser = new Phaser(5);
        AtomicInteger inside = new AtomicInteger(), most = new AtomicInteger();
        together(5, index -> {
            latch.countDown();
            latch.await();
            permits.acquire();
            most.accumulateAndGet(inside.incrementAndGet(), Math::max);
            Thread.sleep(1);
            inside.decrementAndGet();
            permits.release();
            phaser.arriveAndAwaitAdvance();
        });
        System.out.println((most.get() <= 2) + " " + permits.availablePermits() + " " + phaser.getPhase());
        List<BlockingQueue<Integer>> queues = List.of(new ArrayBlockingQueue<>(2), new LinkedBlockingQueue<>(3),
                new SynchronousQueue<>(), new PriorityBlockingQueue<>(), new LinkedTransferQueue<>());
        for (BlockingQueue<Integer> queue : queues) {
            AtomicInteger sum = new AtomicInteger();
            together(4, index -> {
                for (int i = 0; i < 30; i++) {
                    if (index < 2) queue.put(i);
                    else sum.addAndGet(queue.take());
                }
            });
            System.out.println(sum + " " + queue.poll(1, TimeUnit.MILLISECONDS));
        }
    }

    static void collections() throws Exception {
        ConcurrentHashMap<Key, Integer> map = new ConcurrentHashMap<>();
        AtomicInteger computed = new AtomicInteger(), missed = new AtomicInteger();
        LongAccumulator total = new LongAccumulator((a, b) -> { Thread.yield(); return a + b; }, 0);
        together(4, index -> {
            for (int i = 0; i < 120; i++) {
                Key key = new Key((i + 31 * index) % 120);
                map.computeIfAbsent(key, absent -> { Thread.yield(); computed.incrementAndGet(); return 0; });
                map.merge(key, 1, (a, b) -> { Thread.yield(); return a + b; });
                if (map.get(key) == null) missed.incrementAndGet();
                total.accumulate(i);
            }
        });
        System.out.println(map.size() + " " + new HashSet<>(map.values()) + " " + computed + " " + missed + " " + total);
    }

    public static void main(String[] args) throws Exception {
        locks();
        synchronisers();
        collections();
    }
}
