package java.io;

import bt.internal.charset.CharsetNames;
import bt.internal.charset.CharsetPatch;
import bt.internal.charset.EncodingWriter;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Objects;
import sun.nio.cs.StreamEncoder;

/** Links buffers and a CharsetEncoder only for a program that brings its own encoder or charset. */
public class OutputStreamWriter extends Writer {
    private final Writer target;
    /** Null once closed. */
    private Charset charset;

    public OutputStreamWriter(OutputStream out) {
        this(out, out instanceof PrintStream stream ? stream.charset() : Charset.defaultCharset());
    }

    public OutputStreamWriter(OutputStream out, String charsetName) throws UnsupportedEncodingException {
        this(out, InputStreamReader.named(charsetName));
    }

    public OutputStreamWriter(OutputStream out, Charset charset) {
        super(out);
        this.charset = Objects.requireNonNull(charset, "charset");
        target = ((CharsetPatch) charset).encodingWriter(out, this);
    }

    public OutputStreamWriter(OutputStream out, CharsetEncoder encoder) {
        super(out);
        charset = Objects.requireNonNull(encoder, "charset encoder").charset();
        target = StreamEncoder.forOutputStreamWriter(out, this, encoder);
    }

    public String getEncoding() {
        return charset == null ? null : CharsetNames.historicalName(charset);
    }

    void flushBuffer() throws IOException {
        if (target instanceof EncodingWriter writer) writer.drain();
        else ((StreamEncoder) target).flushBuffer();
    }

    @Override
    public void write(int c) throws IOException {
        target.write(c);
    }

    @Override
    public void write(char[] chars, int offset, int length) throws IOException {
        target.write(chars, offset, length);
    }

    @Override
    public void write(String text, int offset, int length) throws IOException {
        if (length < 0) throw new IndexOutOfBoundsException();
        char[] chars = new char[length];
        text.getChars(offset, offset + length, chars, 0);
        target.write(chars, 0, length);
    }

    @Override
    public void flush() throws IOException {
        target.flush();
    }

    @Override
    public void close() throws IOException {
        charset = null;
        target.close();
    }
}
