package java.util.regex;

import bt.internal.Patch;
import bt.internal.Replace;

/** The flag {@code (?c)} reaches this node without passing {@code Pattern.normalize}. */
@Patch("java.util.regex.Pattern$NFCCharProperty")
final class NFCCharPropertyPatch {
    @Replace
    boolean match(Matcher matcher, int index, CharSequence text) {
        throw new UnsupportedOperationException("CANON_EQ is not supported; use Normalizer on the text first");
    }
}
