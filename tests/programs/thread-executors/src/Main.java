import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;

/** Pools, futures and timers. */
public class Main {
    static volatile boolean stop;

    static void show(String label, Callable<?> action) {
        try {
            System.out.println(label + ": " + action.call());
        } catch (Exception e) {
            System.out.println(label + ": " + e.getClass().getSimpleName() + " " + e.getCause());
        }
    }

    static void pools() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(3);
        List<Callable<Integer>> squares = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            int n = i;
            squares.add(() -> { Thread.sleep(n % 2); return n * n; });
        }
        for (Future<Integer> square : pool.invokeAll(squares)) System.out.print(square.get() + " ");
        show("failure", () -> pool.submit(() -> 1 / (squares.size() - 8)).get());
        CountDownLatch running = new CountDownLatch(1);
        Future<?> endless = pool.submit(() -> { running.countDown(); Thread.sleep(1_000_000); return null; });
        running.await();
        show("timeout", () -> endless.get(2, TimeUnit.MILLISECONDS));
        show("cancel", () -> endless.cancel(true) + " " + endless.isCancelled());
        show("cancelled", endless::get);
        pool.shutdown();
        show("ended", () -> pool.awaitTermination(1, TimeUnit.MINUTES));
        show("rejected", () -> pool.submit(() -> 1));

        ExecutorService single = Executors.newSingleThreadExecutor();
        show("name", () -> single.submit(() -> Thread.currentThread().getName()).get());
        single.execute(new Runnable() {
            @Override public void run() {
                if (stop) single.shutdown();
                else single.execute(this);
            }
        });
        Thread.sleep(2);
        stop = true;
        show("ended", () -> single.awaitTermination(1, TimeUnit.MINUTES));

        ExecutorService cached = Executors.newCachedThreadPool();
        show("cached", () -> cached.submit(() -> cached.submit(() -> "inner").get() + " outer").get());
        show("dropped", cached::shutdownNow);
    }

    static void timers() throws Exception {
        ScheduledExecutorService scheduler = Executors.newScheduledThreadPool(1);
        CountDownLatch ticks = new CountDownLatch(3), rings = new CountDownLatch(3);
        Future<?> ticking = scheduler.scheduleAtFixedRate(ticks::countDown, 0, 2, TimeUnit.MILLISECONDS);
        ticks.await();
        show("later", () -> ticking.cancel(false) + " " + scheduler.schedule(() -> 7, 2, TimeUnit.MILLISECONDS).get());
        scheduler.shutdown();
        Timer timer = new Timer("bell");
        timer.schedule(new TimerTask() {
            @Override public void run() { rings.countDown(); }
        }, 1, 1);
        rings.await();
        timer.cancel();
    }

    static void futures() {
        AtomicInteger effects = new AtomicInteger();
        CompletableFuture<Integer> gate = new CompletableFuture<>();
        CompletableFuture<Integer> sum = CompletableFuture.supplyAsync(() -> 20).thenApplyAsync(n -> n + 1)
                .thenCombine(gate, Integer::sum).whenComplete((n, e) -> effects.incrementAndGet());
        CompletableFuture.runAsync(() -> gate.complete(21), CompletableFuture.delayedExecutor(2, TimeUnit.MILLISECONDS));
        show("sum", () -> sum.join() + " " + effects);
        show("recovered", () -> sum.thenApply(n -> n / (n - 42)).exceptionally(e -> -1).get());
        show("timeout", () -> new CompletableFuture<>().orTimeout(2, TimeUnit.MILLISECONDS).get());
        show("either", () -> CompletableFuture.anyOf(new CompletableFuture<>(), sum).get());
        show("all", () -> CompletableFuture.allOf(gate, CompletableFuture.runAsync(effects::incrementAndGet)).get());
    }

    public static void main(String[] args) throws Exception {
        pools();
        timers();
        futures();
    }
}
