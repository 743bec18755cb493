package java.io;

import bt.internal.charset.CharsetNames;
import bt.internal.charset.CharsetPatch;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Objects;
import sun.nio.cs.StreamDecoder;

/** Links buffers and a CharsetDecoder only for a program that brings its own decoder or charset. */
public class InputStreamReader extends Reader {
    private final Reader source;
    /** Null once closed. */
    private Charset charset;

    public InputStreamReader(InputStream in) {
        this(in, Charset.defaultCharset());
    }

    public InputStreamReader(InputStream in, String charsetName) throws UnsupportedEncodingException {
        this(in, named(charsetName));
    }

    public InputStreamReader(InputStream in, Charset charset) {
        super(in);
        this.charset = Objects.requireNonNull(charset, "charset");
        source = ((CharsetPatch) charset).decodingReader(in, this);
    }

    public InputStreamReader(InputStream in, CharsetDecoder decoder) {
        super(in);
        charset = Objects.requireNonNull(decoder, "charset decoder").charset();
        source = StreamDecoder.forInputStreamReader(in, this, decoder);
    }

    static Charset named(String charsetName) throws UnsupportedEncodingException {
        Charset charset = CharsetNames.find(Objects.requireNonNull(charsetName, "charsetName"));
        if (charset == null) throw new UnsupportedEncodingException(charsetName);
        return charset;
    }

    public String getEncoding() {
        return charset == null ? null : CharsetNames.historicalName(charset);
    }

    @Override
    public int read() throws IOException {
        return source.read();
    }

    @Override
    public int read(char[] chars, int offset, int length) throws IOException {
        return source.read(chars, offset, length);
    }

    @Override
    public int read(CharBuffer target) throws IOException {
        return source.read(target);
    }

    @Override
    public boolean ready() throws IOException {
        return source.ready();
    }

    @Override
    public void close() throws IOException {
        charset = null;
        source.close();
    }
}
