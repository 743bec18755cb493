package java.text;

import bt.internal.NormalForm;
import bt.internal.Patch;
import bt.internal.Replace;
import java.text.Normalizer.Form;
import java.util.Objects;

/** Works from tables in flash, where the library would load resources into RAM. */
@Patch("java.text.Normalizer")
final class NormalizerPatch {
    @Replace
    public static String normalize(CharSequence text, Form form) {
        Objects.requireNonNull(form);
        return NormalForm.of(text.toString(), form == Form.NFKD || form == Form.NFKC, form == Form.NFC
                || form == Form.NFKC);
    }

    @Replace
    public static boolean isNormalized(CharSequence text, Form form) {
        String string = text.toString();
        return normalize(string, form).equals(string);
    }
}
