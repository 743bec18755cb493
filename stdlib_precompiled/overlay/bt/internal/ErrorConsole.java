package bt.internal;

/**
 * Marks the console's standard error. A trace that goes there is printed as addresses, so the analysis finds that a
 * program which prints traces nowhere else needs no names.
 */
public interface ErrorConsole {}
