package java.util;

import bt.internal.Patch;
import bt.internal.Replace;

/** Takes the bytes of a string without a Charset. */
@Patch("java.util.Base64$Decoder")
final class Base64DecoderPatch {
    public native byte[] decode(byte[] encoded);

    @Replace
    public byte[] decode(String encoded) {
        byte[] bytes = new byte[encoded.length()];
        for (int i = 0; i < bytes.length; i++) {
            char c = encoded.charAt(i);
            bytes[i] = (byte) (c > 0xFF ? '?' : c);
        }
        return decode(bytes);
    }
}
