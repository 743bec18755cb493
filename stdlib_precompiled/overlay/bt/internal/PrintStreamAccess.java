package bt.internal;

import java.io.PrintStream;

/** Opens package-private methods to the launcher. */
@Patch("java.io.PrintStream")
final class PrintStreamAccess {
    static native PrintStream console(int stream);

    static native PrintStream errorConsole();
}
