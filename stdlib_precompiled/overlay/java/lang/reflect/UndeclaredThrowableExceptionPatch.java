package java.lang.reflect;

import bt.internal.Patch;

/** Drops a static initialiser that only serves serialisation. */
@Patch(value = "java.lang.reflect.UndeclaredThrowableException", replacesInitializer = true)
final class UndeclaredThrowableExceptionPatch {}
