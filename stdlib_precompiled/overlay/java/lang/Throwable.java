package java.lang;

import bt.internal.Frames;
import bt.internal.Vm;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Serializable;

/** Every field starts as zero, so that a constructor stores only what it is given. */
public class Throwable implements Serializable {
    /** Error reads it. Nothing sets it, so the flight recorder stays out. */
    static boolean jfrTracing;

    /** Only the runtime uses it. With traces it holds the return addresses from when the object was allocated. */
    private Object frames;
    /** It tells the last report that has shown it. */
    private int shownIn;
    private String message;
    private Throwable cause;
    private Throwable[] suppressed;
    private StackTraceElement[] assignedTrace;
    private boolean causeIsSet, isFilledIn, ignoresSuppressed, ignoresTrace;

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
        Frames.mayRepeat = true;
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
        TracePrinter.print(this, stream, stream::println);
    }

    public void printStackTrace(PrintWriter writer) {
        TracePrinter.print(this, writer, writer::println);
    }

    /** The frames have been recorded by the allocation or by {@link #fillAnew}, so this cannot collect. */
    public Throwable fillInStackTrace() {
        assignedTrace = null;
        isFilledIn = !ignoresTrace;
        return this;
    }

    public StackTraceElement[] getStackTrace() {
        if (assignedTrace != null) return assignedTrace.clone();
        if (Vm.hasTraces()) return Frames.named(isFilledIn ? this : null);
        return new StackTraceElement[0];
    }

    /** Whether its trace is the one that the runtime has recorded. */
    final boolean showsRecordedFrames() {
        return isFilledIn && assignedTrace == null;
    }

    /**
     * With traces, the message of a failed null check is a reference, which takes no flash. Where a program does more
     * than print a message, the linker calls a method such as this one, which looks the text up first.
     */
    final String getMessageInFull() {
        return withFullMessage().getMessage();
    }

    final String getLocalizedMessageInFull() {
        return withFullMessage().getLocalizedMessage();
    }

    final String toStringInFull() {
        return withFullMessage().toString();
    }

    final Throwable withFullMessage() {
        if (this instanceof NullPointerException) message = Frames.nullMessage(message);
        return this;
    }

    /** With traces, the linker puts this in the place of a program's own call of {@link #fillInStackTrace}. */
    final Throwable fillAnew() {
        Frames.record(this);
        return fillInStackTrace();
    }

    /** The same for a call through {@code super}. */
    final Throwable fillOwnAnew() {
        Frames.record(this);
        assignedTrace = null;
        isFilledIn = !ignoresTrace;
        return this;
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
            Frames.anyWereAssigned = true;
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
            Frames.mayRepeat = true;
        }
    }

    public final Throwable[] getSuppressed() {
        return suppressed == null ? new Throwable[0] : suppressed.clone();
    }
}
