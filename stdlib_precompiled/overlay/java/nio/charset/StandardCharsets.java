package java.nio.charset;

import bt.internal.charset.BuiltinCharset;

public final class StandardCharsets {
    public static final Charset UTF_8 = BuiltinCharset.utf8();
    public static final Charset US_ASCII = BuiltinCharset.singleByte("US-ASCII", 0x80);
    public static final Charset ISO_8859_1 = BuiltinCharset.singleByte("ISO-8859-1", 0x100);
    public static final Charset UTF_16 = BuiltinCharset.marked("UTF-16", 2);
    public static final Charset UTF_16BE = BuiltinCharset.bigEndian("UTF-16BE", 2);
    public static final Charset UTF_16LE = BuiltinCharset.littleEndian("UTF-16LE", 2);
    public static final Charset UTF_32 = BuiltinCharset.marked("UTF-32", 4);
    public static final Charset UTF_32BE = BuiltinCharset.bigEndian("UTF-32BE", 4);
    public static final Charset UTF_32LE = BuiltinCharset.littleEndian("UTF-32LE", 4);

    private StandardCharsets() {}
}
