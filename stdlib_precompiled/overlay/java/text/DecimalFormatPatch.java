package java.text;

import bt.internal.Patch;
import bt.internal.Replace;

/** Knows the default pattern without asking a locale provider. */
@Patch("java.text.DecimalFormat")
abstract class DecimalFormatPatch extends NumberFormat {
    DecimalFormatPatch(String pattern) {}

    @Replace
    public DecimalFormatPatch() {
        this("#,##0.###");
    }
}
