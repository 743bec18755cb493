package java.util.regex;

import bt.internal.Unicode;

/** Matches the characters of one Unicode script or block. */
final class InRegion implements Pattern.CharPredicate {
    private final boolean script;
    private final int number;

    InRegion(boolean script, int number) {
        this.script = script;
        this.number = number;
    }

    @Override
    public boolean is(int c) {
        return (script ? Unicode.scriptOf(c) : Unicode.blockOf(c)) == number;
    }
}
