package jdk.internal.misc;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;

/** There is no archive of classes, so each initialiser that asks for one builds its objects itself. */
@Patch(value = "jdk.internal.misc.CDS", replacesInitializer = true)
@Unsupported("there is no archive of classes")
final class CDSPatch {
    @Replace
    public static void initializeFromArchive(Class<?> type) {}
}
