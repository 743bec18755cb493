package bt.internal;

import java.io.PrintStream;

/** Names a package-private class. */
@Patch("java.io.ErrorConsole")
public final class ErrorConsoleAccess extends PrintStream {
    ErrorConsoleAccess() {
        super((java.io.OutputStream) null);
    }
}
