package java.util.concurrent;

import bt.internal.SchedulerAccess;
import bt.internal.Vm;
import java.util.Objects;
import java.util.concurrent.CompletableFuture.AsyncRun;
import java.util.concurrent.CompletableFuture.AsyncSupply;
import java.util.concurrent.CompletableFuture.CoCompletion;
import java.util.concurrent.CompletableFuture.Completion;
import java.util.concurrent.CompletableFuture.OrAccept;
import java.util.concurrent.CompletableFuture.OrApply;
import java.util.concurrent.CompletableFuture.OrRun;
import java.util.concurrent.CompletableFuture.UniCompletion;

/**
 * Runs the asynchronous steps of futures, oldest first, on as few threads as will do.
 *
 * <p>Two workers start on demand. While tasks wait for a worker, {@link Delays} looks at the queue now and then, and a
 * spare starts if it has not moved: the running tasks may be waiting for one that is in the queue.
 *
 * <p>It needs no lock: no thread takes a turn inside this class, unless it sleeps or runs a task.
 */
final class AsyncPool implements Executor {
    static final AsyncPool COMMON = new AsyncPool();

    private static final int CORE_WORKERS = 2, FEW_WORKERS = 8;
    private static final long WATCH_NANOS = 10_000_000;
    /** How many looks must find the queue unmoved, unless the workers are few and all blocked. */
    private static final int PATIENCE = 10;
    /** How many dependent steps are followed from one task, to learn whether a future needs it. */
    private static final int MOST_STEPS_FOLLOWED = 32;

    private Entry oldest, newest;
    private Worker workers;
    private int workerCount, workersMade;
    /** The workers that wait for a task and have not been told of one. */
    private int idleCount;
    private boolean watched;
    /** The looks since a task last left the queue. After {@link #PATIENCE} it goes on from 1, so it never wraps. */
    private int stalledLooks;
    private int stepsLeft;

    private AsyncPool() {}

    @Override
    public void execute(Runnable task) {
        Entry entry = new Entry(Objects.requireNonNull(task), Thread.currentThread());
        if (!wakeIdleWorker()) {
            if (workerCount == 0) startWorker();
            else if (workerCount >= CORE_WORKERS || !tryStartWorker()) watch();
        }
        entry.older = newest;
        if (newest == null) oldest = entry;
        else newest.newer = entry;
        newest = entry;
    }

    /**
     * Lets a worker that is about to wait for a future run the queued tasks without which that cannot complete. Any
     * other task could in turn wait for the one beneath it on the stack.
     */
    static void helpComplete(CompletableFuture<?> future) {
        if (!(Thread.currentThread() instanceof Worker worker) || !SchedulerAccess.isStackHalfFree()) return;
        while (future.result == null && !worker.isInterrupted()) {
            Entry needed = COMMON.neededBy(future, worker);
            if (needed == null) return;
            COMMON.remove(needed).run();
        }
    }

    /** Searches from both ends, since a task joins what it has forked in that order or in the reverse. */
    private Entry neededBy(CompletableFuture<?> future, Worker worker) {
        for (Entry low = oldest, high = newest; low != null; low = low.newer, high = high.older) {
            if (isNeeded(low, future, worker)) return low;
            if (isNeeded(high, future, worker)) return high;
            if (low == high || low.newer == high) break;
        }
        return null;
    }

    /** Only the worker's own tasks are followed through dependent steps, which keeps a search short. */
    private boolean isNeeded(Entry entry, CompletableFuture<?> future, Worker worker) {
        stepsLeft = entry.submitter == worker ? MOST_STEPS_FOLLOWED : 0;
        return leadsTo(completedBy(entry.task), future);
    }

    private boolean leadsTo(CompletableFuture<?> source, CompletableFuture<?> future) {
        if (source == null || source == future) return source != null;
        for (Completion step = source.stack; step != null && stepsLeft-- > 0; step = step.next) {
            Completion whole = step instanceof CoCompletion half ? half.base : step;
            boolean needsEither = whole instanceof OrApply || whole instanceof OrAccept || whole instanceof OrRun;
            if (!needsEither && leadsTo(completedBy(whole), future)) return true;
        }
        return false;
    }

    private static CompletableFuture<?> completedBy(Runnable task) {
        if (task instanceof AsyncSupply<?> supply) return supply.dep;
        if (task instanceof AsyncRun run) return run.dep;
        return task instanceof UniCompletion<?, ?> step ? step.dep : null;
    }

    private Runnable remove(Entry entry) {
        if (entry.older == null) oldest = entry.newer;
        else entry.older.newer = entry.newer;
        if (entry.newer == null) newest = entry.older;
        else entry.newer.older = entry.older;
        // A stale word on a stack that points here would otherwise keep every later entry alive.
        entry.older = entry.newer = null;
        stalledLooks = 0;
        return entry.task;
    }

    private boolean wakeIdleWorker() {
        if (idleCount == 0) return false;
        for (Worker worker = workers; ; worker = worker.next) {
            if (worker.idle) {
                worker.idle = false;
                idleCount--;
                SchedulerAccess.interruptWait(worker);
                return true;
            }
        }
    }

    private void startWorker() {
        // The numbers start again after the largest int, because printing a long would take flash.
        int number = Math.max(workersMade + 1, 1);
        Worker worker = new Worker("ForkJoinPool.commonPool-worker-" + number);
        worker.start();
        worker.next = workers;
        workers = worker;
        workerCount++;
        workersMade = number;
    }

    private boolean tryStartWorker() {
        try {
            startWorker();
            return true;
        } catch (OutOfMemoryError full) {
            return false;
        }
    }

    private void watch() {
        if (watched) return;
        try {
            Delays.COMMON.schedule(WATCH_NANOS, this::look);
            watched = true;
        } catch (OutOfMemoryError full) {
            // A heap without room for the timer has none for a spare worker. The queue still empties in order.
        }
    }

    private void look() {
        watched = false;
        if (oldest == null) return;
        if (SchedulerAccess.isAlone() && Delays.COMMON.isEmpty()) {
            // Only another worker can end the wait. Without one the watch ends, so that the deadlock is reported.
            if (!tryStartWorker()) return;
        } else {
            int looks = stalledLooks;
            stalledLooks = looks % PATIENCE + 1;
            if (isSpareDue(looks) && hasRoomForSpare()) tryStartWorker();
        }
        watch();
    }

    /** Workers that compute gain nothing from another, but they may be spinning until a queued task has run. */
    private boolean isSpareDue(int looks) {
        boolean allBlocked = true, few = workerCount < FEW_WORKERS;
        for (Worker worker = workers; worker != null; worker = worker.next) {
            allBlocked &= !SchedulerAccess.isReady(worker);
        }
        return few && allBlocked ? looks > 0 : (few || allBlocked) && looks == PATIENCE;
    }

    /** The spares' stacks take at most half of the memory that would be free without them. */
    private boolean hasRoomForSpare() {
        long needed = (long) SchedulerAccess.defaultStackBytes() * (workerCount - CORE_WORKERS + 2);
        if (Vm.heapFree() < needed && stalledLooks == 1) Vm.collect();
        return Vm.heapFree() >= needed;
    }

    /** Returns null, and forgets the worker, if no task has come for a while. */
    private Runnable nextTask(Worker worker) {
        Thread.interrupted();
        if (oldest == null) {
            worker.idle = true;
            idleCount++;
            SchedulerAccess.sleep(Delays.LINGER_NANOS);
            if (worker.idle) idleCount--;
            worker.idle = false;
            Thread.interrupted();
        }
        if (oldest != null) return remove(oldest);
        if (workers == worker) workers = worker.next;
        for (Worker before = workers; before != null; before = before.next) {
            if (before.next == worker) before.next = worker.next;
        }
        worker.next = null;
        workerCount--;
        return null;
    }

    private static final class Entry {
        final Runnable task;
        final Thread submitter;
        Entry older, newer;

        Entry(Runnable task, Thread submitter) {
            this.task = task;
            this.submitter = submitter;
        }
    }

    private static final class Worker extends Thread {
        Worker next;
        boolean idle;

        Worker(String name) {
            super(null, null, name, 0, false);
            setDaemon(true);
        }

        @Override
        public void run() {
            for (Runnable task; (task = COMMON.nextTask(this)) != null; ) {
                try {
                    task.run();
                } catch (Throwable uncaught) {
                    SchedulerAccess.handleUncaught(uncaught);
                }
            }
        }
    }
}
