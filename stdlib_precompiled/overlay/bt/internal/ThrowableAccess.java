package bt.internal;

/** Opens the fields that the report of an uncaught exception needs. */
@Patch("java.lang.Throwable")
final class ThrowableAccess {
    Throwable[] suppressed;
    boolean isFilledIn;
    int shownIn;
}
