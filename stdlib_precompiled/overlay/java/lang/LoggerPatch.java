package java.lang;

import bt.internal.Patch;

/** Gives the overlay's System a name for the interface that the JDK's System encloses. */
@Patch("java.lang.System$Logger")
interface LoggerPatch {}
