package java.lang;

import bt.internal.Vm;
import java.io.PrintStream;
import java.util.function.Consumer;

/** The text of {@link Throwable#printStackTrace}. */
final class TracePrinter {
    private record Visit(Throwable thrown, Visit earlier) {}

    private final Consumer<Object> lines;
    private Visit visits;
    /** With traces, the stream or the writer that gets the lines. */
    private Object target;

    TracePrinter(Consumer<Object> lines) {
        this.lines = lines;
    }

    static void print(Throwable thrown, Object target, Consumer<Object> lines) {
        TracePrinter printer = new TracePrinter(lines);
        if (Vm.hasTraces()) printer.target = target;
        printer.print(thrown, null, "", "", Frames.TOP);
    }

    private void print(Throwable thrown, StackTraceElement[] outerTrace, String indent, String caption, int relation) {
        for (Visit visit = visits; visit != null; visit = visit.earlier) {
            if (visit.thrown == thrown) {
                lines.accept(indent + caption + "[CIRCULAR REFERENCE: " + thrown.toString() + "]");
                return;
            }
        }
        lines.accept(visits == null ? thrown : indent + caption + thrown.toString());
        visits = new Visit(thrown, visits);
        StackTraceElement[] trace = Vm.hasTraces() ? Frames.toPrint(thrown, target, outerTrace) : thrown.assignedTrace();
        boolean hasReference = false;
        if (trace != null) {
            printFrames(trace, outerTrace, indent);
        } else if (Vm.hasTraces() && thrown.showsRecordedFrames()) {
            hasReference = true;
            ((PrintStream) target).print(indent);
            Frames.report(thrown, relation);
        }
        for (Throwable suppressed : thrown.getSuppressed()) {
            print(suppressed, trace, indent + "\t", "Suppressed: ", hasReference ? Frames.SUPPRESSED : Frames.TOP);
        }
        Throwable cause = thrown.getCause();
        if (cause != null) {
            print(cause, trace, indent, "Caused by: ", hasReference ? Frames.CAUSE : Frames.TOP);
        }
    }

    void printFrames(StackTraceElement[] trace, StackTraceElement[] outerTrace, String indent) {
        int own = trace.length;
        int outer = outerTrace == null ? 0 : outerTrace.length;
        while (own > 0 && outer > 0 && trace[own - 1].equals(outerTrace[--outer])) {
            own--;
        }
        for (int i = 0; i < own; i++) {
            lines.accept(indent + "\tat " + trace[i].toString());
        }
        if (own < trace.length) {
            lines.accept(indent + "\t... " + (trace.length - own) + " more");
        }
    }
}
