package java.util.regex;

import bt.internal.Patch;
import bt.internal.Replace;

/** Refuses the two features that need large resources. Patterns are text, so only a running program can tell. */
@Patch("java.util.regex.Pattern")
final class PatternPatch {
    @Replace
    private static String normalize(String pattern) {
        throw new UnsupportedOperationException("CANON_EQ is not supported; use Normalizer on the text first");
    }

    @Replace
    private int N() {
        throw new UnsupportedOperationException(
                "\\N{name} needs Unicode's names, which are not in the image; use \\x{hex}");
    }
}
