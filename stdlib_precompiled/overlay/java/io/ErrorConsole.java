package java.io;

import bt.internal.Vm;

/**
 * The console's standard error, in an image with traces. A trace that goes there is printed as a reference, so the
 * analysis finds that a program which prints traces nowhere else needs no names.
 */
final class ErrorConsole extends ConsolePrintStream {
    ErrorConsole() {
        super(Vm.STANDARD_ERROR);
    }
}
