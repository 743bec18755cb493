package java.lang;

import bt.internal.Patch;

/** Drops a static initialiser that only serves serialisation. */
@Patch(value = "java.lang.ClassNotFoundException", replacesInitializer = true)
final class ClassNotFoundExceptionPatch {}
