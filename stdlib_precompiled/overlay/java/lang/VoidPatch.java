package java.lang;

import bt.internal.Patch;

/** The compiler supplies {@code TYPE}. */
@Patch(value = "java.lang.Void", replacesInitializer = true)
final class VoidPatch {}
