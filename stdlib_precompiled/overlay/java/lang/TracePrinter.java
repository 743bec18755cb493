package java.lang;

import java.util.function.Consumer;

/** The text of {@link Throwable#printStackTrace}. It has frames only where the program assigned them. */
final class TracePrinter {
    private record Visit(Throwable thrown, Visit earlier) {}

    private final Consumer<Object> lines;
    private Visit visits;

    private TracePrinter(Consumer<Object> lines) {
        this.lines = lines;
    }

    static void print(Throwable thrown, Consumer<Object> lines) {
        new TracePrinter(lines).print(thrown, null, "", "");
    }

    private void print(Throwable thrown, StackTraceElement[] outerTrace, String indent, String caption) {
        for (Visit visit = visits; visit != null; visit = visit.earlier) {
            if (visit.thrown == thrown) {
                lines.accept(indent + caption + "[CIRCULAR REFERENCE: " + thrown.toString() + "]");
                return;
            }
        }
        lines.accept(visits == null ? thrown : indent + caption + thrown.toString());
        visits = new Visit(thrown, visits);
        StackTraceElement[] trace = thrown.assignedTrace();
        if (trace != null) {
            printFrames(trace, outerTrace, indent);
        }
        for (Throwable suppressed : thrown.getSuppressed()) {
            print(suppressed, trace, indent + "\t", "Suppressed: ");
        }
        Throwable cause = thrown.getCause();
        if (cause != null) {
            print(cause, trace, indent, "Caused by: ");
        }
    }

    private void printFrames(StackTraceElement[] trace, StackTraceElement[] outerTrace, String indent) {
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
