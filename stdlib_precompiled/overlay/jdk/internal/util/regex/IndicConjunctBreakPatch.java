package jdk.internal.util.regex;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unicode;

/** Trades four kilobytes of comparisons, which every regular expression would pay for, for a small table. */
@Patch("jdk.internal.util.regex.IndicConjunctBreak")
final class IndicConjunctBreakPatch {
    @Replace
    static boolean isExtend(int codePoint) {
        return Unicode.extendsConjunct(codePoint);
    }
}
