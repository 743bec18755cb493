package java.lang;

import bt.internal.Patch;

/** Drops a static initialiser that only serves serialisation. */
@Patch(value = "java.lang.ExceptionInInitializerError", replacesInitializer = true)
final class ExceptionInInitializerErrorPatch {}
