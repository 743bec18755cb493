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

    /** With traces: how many reports there have been, and how deep among suppressed exceptions this one is. */
    private static int reports, level;

    private Launcher() {}

    /** Static initialisers would put a check before every use of System and String. A release runs this at build time. */
    private static void prepare() {
        arguments = new String[0];
        if (Vm.readsInput()) System.in = new ConsoleInput();
        System.out = PrintStreamAccess.console(Vm.STANDARD_OUTPUT);
        if (Vm.hasTraces()) System.err = new ErrorConsoleAccess();
        else System.err = PrintStreamAccess.console(Vm.STANDARD_ERROR);
        if (Vm.readsCaselessOrder()) String.CASE_INSENSITIVE_ORDER = new CaseInsensitiveOrder();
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

    /** Prints an exception, its frames and its causes to standard error, even when the heap is full. */
    public static void report(String heading, Throwable thrown) {
        PrintStream stream = System.err;
        if (Vm.hasTraces() && (Frames.anyWereAssigned || !(stream instanceof ErrorConsoleAccess))) {
            stream.print(heading);
            thrown.printStackTrace(stream);
            return;
        }
        // Without threads the program ends after one report.
        if (Vm.hasTraces() && Threading.isOn() && level == 0) reports++;
        for (int causes = 0; thrown != null && causes <= MOST_CAUSES; causes++) {
            if (Vm.hasTraces() && level != 0) indent();
            stream.print(heading);
            if (Vm.hasTraces() && Frames.mayRepeat && isRepeated(thrown)) return;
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
            if (Vm.hasTraces()) {
                if (level != 0) indent();
                int relation = causes == 0 ? Frames.FIRST : Frames.CAUSE;
                Frames.report(((ThrowableAccess) (Object) thrown).isFilledIn ? thrown : null, relation);
            }
            if (thrown instanceof HeapError error && error.askedBytes != 0) {
                Vm.reportHeap(error.askedBytes, error.liveBytes);
            }
            Throwable[] suppressed = Vm.hasTraces() ? ((ThrowableAccess) (Object) thrown).suppressed : null;
            for (int i = 0; suppressed != null && i < suppressed.length; i++) {
                level++;
                report("Suppressed: ", suppressed[i]);
                level--;
            }
            heading = "Caused by: ";
            thrown = thrown.getCause();
        }
    }

    /** If this report has shown the exception before, it prints what the JVM does in its place. */
    private static boolean isRepeated(Throwable thrown) {
        ThrowableAccess fields = (ThrowableAccess) (Object) thrown;
        if (fields.shownIn != ~reports) {
            fields.shownIn = ~reports;
            return false;
        }
        String text = thrown.toString();
        System.err.println("[CIRCULAR REFERENCE: ".concat(text).concat("]"));
        return true;
    }

    private static void indent() {
        for (int i = level; i > 0; i--) Vm.consolePut(Vm.STANDARD_ERROR, '\t');
    }
}
