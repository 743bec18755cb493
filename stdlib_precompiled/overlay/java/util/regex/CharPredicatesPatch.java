package java.util.regex;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unicode;

/** Finds scripts and blocks in tables in flash, where the library would build five hundred objects and two maps. */
@Patch("java.util.regex.CharPredicates")
final class CharPredicatesPatch {
    @Replace
    static Pattern.CharPredicate forUnicodeScript(String name) {
        int script = Unicode.scriptNamed(name);
        return script == 0 ? null : new InRegion(true, script);
    }

    @Replace
    static Pattern.CharPredicate forUnicodeBlock(String name) {
        int block = Unicode.blockNamed(name);
        return block == 0 ? null : new InRegion(false, block);
    }
}
