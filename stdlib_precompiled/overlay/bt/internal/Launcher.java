package bt.internal;

import java.io.PrintStream;
import java.util.function.Consumer;

/** Starts and ends the program. Its hooks are null, and cost nothing, unless the program sets them. */
public final class Launcher {
    /** Causes can form a cycle, and finding one would take memory. */
    private static final int MOST_CAUSES = 32;

    /** Takes the place of the report of an uncaught exception. */
    public static Consumer<Throwable> uncaughtHandler;

    /** Runs once before the program ends. */
    public static Runnable shutdownHook;

    private static String[] arguments;

    private Launcher() {}

    /** Static initialisers would put a check before every use of System and String. A release runs this at build time. */
    private static void prepare() {
        arguments = new String[0];
        System.in = new ConsoleInput();
        System.out = PrintStreamAccess.console(Vm.STANDARD_OUTPUT);
        if (Vm.hasTraces()) System.err = PrintStreamAccess.errorConsole();
        else System.err = PrintStreamAccess.console(Vm.STANDARD_ERROR);
        String.CASE_INSENSITIVE_ORDER = new CaseInsensitiveOrder();
    }

    @Export("bt_main")
    static void start() {
        prepare();
        if (Threading.isOn()) SchedulerAccess.begin();
        int status = 0;
        try {
            Entry.main(arguments);
        } catch (Throwable uncaught) {
            status = 1;
            if (Threading.isOn()) SchedulerAccess.handleUncaught(uncaught);
            else handle(uncaught);
        }
        if (Threading.isOn()) SchedulerAccess.outliveOthers();
        exit(status);
    }

    /** A second caller waits for the first to end the program. */
    public static synchronized void exit(int status) {
        Runnable hook = shutdownHook;
        if (hook != null) {
            shutdownHook = null;
            hook.run();
        }
        Vm.exit(status);
    }

    private static void handle(Throwable uncaught) {
        try {
            Consumer<Throwable> handler = uncaughtHandler;
            if (handler != null) {
                handler.accept(uncaught);
            } else {
                report("Exception in thread \"main\" ", uncaught);
            }
        } catch (Throwable ignored) {
            // Nothing is left to report it to, and the exit status already tells of a failure.
        }
    }

    /** Prints an exception and its causes to standard error, even when the heap is full. */
    public static void report(String heading, Throwable thrown) {
        PrintStream stream = System.err;
        if (Vm.hasTraces()) {
            stream.print(heading);
            ThrowableAccess.report(stream, thrown);
            return;
        }
        for (int causes = 0; thrown != null && causes <= MOST_CAUSES; causes++) {
            stream.print(heading);
            describe(stream, thrown);
            describeHeap(thrown);
            heading = "Caused by: ";
            thrown = thrown.getCause();
        }
    }

    /** Prints the line that heads an exception's frames. */
    public static void describe(PrintStream stream, Throwable thrown) {
        String text;
        try {
            text = thrown.toString();
        } catch (Throwable failure) {
            stream.print(Vm.className(Vm.classOf(thrown)));
            text = thrown.getMessage();
            if (text == null) {
                text = "";
            } else {
                stream.print(": ");
            }
        }
        stream.println(text);
    }

    public static void describeHeap(Throwable thrown) {
        if (thrown instanceof HeapError error && error.askedBytes != 0) {
            Vm.reportHeap(error.askedBytes, error.liveBytes);
        }
    }
}
