package java.util.concurrent;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import java.util.Objects;
import java.util.concurrent.CompletableFuture.AltResult;
import java.util.concurrent.CompletableFuture.BiCompletion;
import java.util.concurrent.CompletableFuture.Completion;
import java.util.concurrent.CompletableFuture.Timeout;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** There is no common pool. By default each asynchronous step and each delay gets a daemon thread of its own. */
@Patch(value = "java.util.concurrent.CompletableFuture", replacesInitializer = true)
@SuppressWarnings({"rawtypes", "unchecked"})
final class CompletableFuturePatch {
    static final AltResult NIL = new AltResult(null);
    static final FieldHandle RESULT = FieldHandle.byOverload(), STACK = RESULT, NEXT = RESULT;

    Object result;
    Completion stack;

    public native CompletableFuture whenComplete(BiConsumer action);

    @Add
    private static Executor threadPerTask() {
        return task -> startDaemon(task);
    }

    @Add
    private static Thread startDaemon(Runnable task) {
        Thread thread = new Thread(Objects.requireNonNull(task));
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** An interrupt of the returned thread calls the task off. */
    @Add
    private static Thread startAfter(long nanos, Runnable task) {
        return startDaemon(() -> {
            try {
                TimeUnit.NANOSECONDS.sleep(nanos);
            } catch (InterruptedException calledOff) {
                return;
            }
            task.run();
        });
    }

    @Replace
    public Executor defaultExecutor() {
        return threadPerTask();
    }

    @Replace
    public static CompletableFuture supplyAsync(Supplier supplier) {
        return CompletableFuture.supplyAsync(supplier, threadPerTask());
    }

    @Replace
    public static CompletableFuture runAsync(Runnable task) {
        return CompletableFuture.runAsync(task, threadPerTask());
    }

    @Replace
    public static Executor delayedExecutor(long delay, TimeUnit unit) {
        return delayedExecutor(delay, unit, Runnable::run);
    }

    @Replace
    public static Executor delayedExecutor(long delay, TimeUnit unit, Executor executor) {
        long nanos = unit.toNanos(delay);
        Objects.requireNonNull(executor);
        return task -> startAfter(nanos, () -> executor.execute(task));
    }

    @Replace
    private void arrangeTimeout(long nanos, Timeout timeout) {
        if (result != null) return;
        Thread timer = startAfter(nanos, timeout);
        whenComplete((value, failure) -> {
            if (timer != Thread.currentThread()) timer.interrupt();
        });
    }

    @Patch("java.lang.invoke.VarHandle")
    static final class Overloads {
        @Add
        void setRelease(CompletableFuturePatch future, Object result) {
            future.result = result;
        }

        @Add
        boolean compareAndSet(CompletableFuturePatch future, Void expected, Object result) {
            if (future.result != null) return false;
            future.result = result;
            return true;
        }

        @Add
        boolean compareAndSet(CompletableFuturePatch future, Void expected, AltResult result) {
            return compareAndSet(future, expected, (Object) result);
        }

        @Add
        boolean compareAndSet(CompletableFuturePatch future, Completion expected, Completion top) {
            if (future.stack != expected) return false;
            future.stack = top;
            return true;
        }

        @Add
        boolean weakCompareAndSet(CompletableFuturePatch future, Completion expected, Completion top) {
            return compareAndSet(future, expected, top);
        }

        @Add
        void set(Completion completion, Completion next) {
            completion.next = next;
        }

        @Add
        void set(Completion completion, Void none) {
            completion.next = null;
        }

        @Add
        void set(BiCompletion completion, Void none) {
            completion.next = null;
        }

        @Add
        boolean weakCompareAndSet(Completion completion, Completion expected, Completion next) {
            if (completion.next != expected) return false;
            completion.next = next;
            return true;
        }

        @Add
        boolean compareAndSet(Completion completion, Completion expected, Void none) {
            return weakCompareAndSet(completion, expected, null);
        }
    }
}
