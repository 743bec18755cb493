package bt.internal;

import bt.internal.charset.CharsetPatch;
import bt.internal.charset.Utf8;
import java.nio.charset.Charset;

/** Converts between strings and bytes, replacing what is malformed or unmappable. Callers check the ranges. */
public final class Codecs {
    private Codecs() {}

    public static byte[] encode(String text, Charset charset) {
        return ((CharsetPatch) charset).encodeReplacing(text);
    }

    public static String decode(byte[] bytes, int offset, int length, Charset charset) {
        return ((CharsetPatch) charset).decodeReplacing(bytes, offset, length);
    }

    public static byte[] encodeUtf8(String text) {
        return new Utf8().encode(text);
    }

    public static String decodeUtf8(byte[] bytes, int offset, int length) {
        return new Utf8().decode(bytes, offset, length);
    }
}
