package java.util;

import bt.internal.Patch;

/** Drops the description of its serial form. */
@Patch(value = "java.util.BitSet", replacesInitializer = true)
final class BitSetPatch {}
