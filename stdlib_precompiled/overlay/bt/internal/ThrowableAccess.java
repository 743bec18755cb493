package bt.internal;

import java.io.PrintStream;

/** Opens package-private methods to the launcher and the traps. */
@Patch("java.lang.Throwable")
final class ThrowableAccess {
    static native void noteNullCheck(Throwable thrown);

    static native void report(PrintStream stream, Throwable thrown);
}
