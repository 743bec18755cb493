package bt.internal;

import java.io.PrintStream;

/** Opens a package-private method to the launcher. */
@Patch("java.io.PrintStream")
final class PrintStreamAccess {
    static native PrintStream console(int stream);
}
