package java.lang;

import bt.internal.Patch;

/** Initialises the two boxes alone: the compiler supplies {@code TYPE}. */
@Patch(value = "java.lang.Boolean", replacesInitializer = true)
@SuppressWarnings({"deprecation", "removal"})
final class BooleanPatch {
    public static final Boolean TRUE = new Boolean(true), FALSE = new Boolean(false);
}
