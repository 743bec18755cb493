import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** Reads its own frames and messages, and prints what it finds to standard output. */
public class Main {
    static class Größe {
        static StackTraceElement[] 見る() {
            return new Throwable().getStackTrace();
        }
    }

    static String missing;
    static int depth;

    static void print(StackTraceElement[] trace) {
        for (StackTraceElement frame : trace) {
            if (frame.getModuleName() == null && !frame.getClassName().startsWith("bt.")) {
                System.out.println(frame + " " + frame.getClassLoaderName() + " " + frame.getLineNumber());
            }
        }
        System.out.println();
    }

    static int twice(int value) {
        return inlined(value) * 2;
    }

    static int inlined(int value) {
        return 10 / value;
    }

    static void endless() {
        depth++;
        endless();
    }

    static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }

    public static void main(String[] args) throws Exception {
        print(Größe.見る());
        print(Thread.currentThread().getStackTrace());
        System.out.println(Thread.currentThread().getStackTrace()[0].getMethodName());
        try {
            List.of(args.length).forEach(value -> twice(value));
        } catch (ArithmeticException thrown) {
            print(thrown.getStackTrace());
            System.out.println(Arrays.equals(thrown.getStackTrace(), thrown.getStackTrace()));
        }
        try {
            java.util.Objects.requireNonNull(missing, "missing");
        } catch (NullPointerException thrown) {
            System.out.println(thrown.getMessage() + " " + thrown.getStackTrace()[0]);
        }
        if (args.length > 0) missing = args[0];
        try {
            System.out.println(missing.length());
        } catch (RuntimeException thrown) {
            System.out.println(thrown.getMessage().replace('"', '\''));
        }
        StringWriter text = new StringWriter();
        try {
            twice(args.length);
        } catch (RuntimeException thrown) {
            new Exception("outer", thrown).printStackTrace(new PrintWriter(text, true));
        }
        System.out.println(text.toString().toUpperCase());
        try {
            endless();
        } catch (StackOverflowError thrown) {
            StackTraceElement[] trace = thrown.getStackTrace();
            System.out.println(trace[0].getMethodName() + " " + trace[5] + " " + (trace.length <= 1024));
        }
        CountDownLatch latch = new CountDownLatch(1);
        Thread main = Thread.currentThread(), waiter = new Thread(() -> {
            await(latch);
            while (main.getState() != Thread.State.WAITING) Thread.yield();
            print(main.getStackTrace());
            print(new Throwable().getStackTrace());
            twice(args.length);
        }, "waiter");
        System.out.println(waiter.getStackTrace().length);
        waiter.start();
        while (waiter.getState() != Thread.State.WAITING) Thread.yield();
        print(waiter.getStackTrace());
        latch.countDown();
        waiter.join();
        System.out.println(waiter.getStackTrace().length);
    }
}
