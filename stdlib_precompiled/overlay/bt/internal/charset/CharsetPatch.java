package bt.internal.charset;

import bt.internal.Add;
import bt.internal.Patch;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import sun.nio.cs.StreamDecoder;
import sun.nio.cs.StreamEncoder;

/** Conversions for a program's own charsets. {@link BuiltinCharset} overrides them to do without buffers. */
@Patch("java.nio.charset.Charset")
public abstract class CharsetPatch extends Charset {
    protected CharsetPatch(String name, String[] aliases) {
        super(name, aliases);
    }

    @Add
    public byte[] encodeReplacing(String text) {
        ByteBuffer encoded = encode(CharBuffer.wrap(text.toCharArray()));
        return Arrays.copyOf(encoded.array(), encoded.limit());
    }

    @Add
    public String decodeReplacing(byte[] bytes, int offset, int length) {
        return decode(ByteBuffer.wrap(bytes, offset, length)).toString();
    }

    @Add
    public Reader decodingReader(InputStream in, Object lock) {
        return StreamDecoder.forInputStreamReader(in, lock, this);
    }

    @Add
    public Writer encodingWriter(OutputStream out, Object lock) {
        return StreamEncoder.forOutputStreamWriter(out, lock, this);
    }
}
