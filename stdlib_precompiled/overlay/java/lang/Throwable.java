package java.lang;

import bt.internal.Vm;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Serializable;

/** Records no stack trace. Every field starts as zero, so that a constructor stores only what it is given. */
public class Throwable implements Serializable {
    /** Error reads it. Nothing sets it, so the flight recorder stays out. */
    static boolean jfrTracing;

    private String message;
    private Throwable cause;
    private Throwable[] suppressed;
    private StackTraceElement[] assignedTrace;
    private boolean causeIsSet, ignoresSuppressed, ignoresTrace;

    public Throwable() {
        fillInStackTrace();
    }

    public Throwable(String message) {
        fillInStackTrace();
        this.message = message;
    }

    public Throwable(String message, Throwable cause) {
        this(message);
        setCause(cause);
    }

    public Throwable(Throwable cause) {
        this(cause == null ? null : cause.toString(), cause);
    }

    protected Throwable(String message, Throwable cause, boolean enableSuppression, boolean writableStackTrace) {
        if (writableStackTrace) {
            fillInStackTrace();
        }
        this.message = message;
        setCause(cause);
        ignoresSuppressed = !enableSuppression;
        ignoresTrace = !writableStackTrace;
    }

    public String getMessage() {
        return message;
    }

    public String getLocalizedMessage() {
        return getMessage();
    }

    public Throwable getCause() {
        return cause;
    }

    public Throwable initCause(Throwable cause) {
        if (causeIsSet) {
            String offered = cause == null ? "a null" : cause.toString();
            throw new IllegalStateException("Can't overwrite cause with " + offered, this);
        }
        if (cause == this) {
            throw new IllegalArgumentException("Self-causation not permitted", this);
        }
        setCause(cause);
        return this;
    }

    final void setCause(Throwable cause) {
        this.cause = cause;
        causeIsSet = true;
    }

    @Override
    public String toString() {
        String name = Vm.className(Vm.classOf(this));
        String text = getLocalizedMessage();
        return text == null ? name : name.concat(": ").concat(text);
    }

    public void printStackTrace() {
        printStackTrace(System.err);
    }

    public void printStackTrace(PrintStream stream) {
        TracePrinter.print(this, stream::println);
    }

    public void printStackTrace(PrintWriter writer) {
        TracePrinter.print(this, writer::println);
    }

    public Throwable fillInStackTrace() {
        assignedTrace = null;
        return this;
    }

    public StackTraceElement[] getStackTrace() {
        return assignedTrace == null ? new StackTraceElement[0] : assignedTrace.clone();
    }

    /** What {@link #setStackTrace} stored, or null. */
    final StackTraceElement[] assignedTrace() {
        return assignedTrace;
    }

    public void setStackTrace(StackTraceElement[] trace) {
        for (int i = 0; i < trace.length; i++) {
            if (trace[i] == null) {
                throw new NullPointerException("stackTrace[" + i + "]");
            }
        }
        if (!ignoresTrace) {
            assignedTrace = trace.clone();
        }
    }

    public final void addSuppressed(Throwable exception) {
        if (exception == this) {
            throw new IllegalArgumentException("Self-suppression not permitted", exception);
        }
        if (exception == null) {
            throw new NullPointerException("Cannot suppress a null exception.");
        }
        if (!ignoresSuppressed) {
            Throwable[] earlier = suppressed == null ? new Throwable[0] : suppressed;
            Throwable[] all = (Throwable[]) Vm.resized(earlier, 0, earlier.length + 1);
            all[earlier.length] = exception;
            suppressed = all;
        }
    }

    public final Throwable[] getSuppressed() {
        return suppressed == null ? new Throwable[0] : suppressed.clone();
    }
}
