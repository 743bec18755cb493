package bt.internal.charset;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.util.Objects;

/** A standard charset. Each encoding has its own subclass, so that a program links only those that it uses. */
public abstract class BuiltinCharset extends Charset {
    private BuiltinCharset(String name) {
        super(name, null);
    }

    public static Charset utf8() {
        return Utf8Charset.INSTANCE;
    }

    public static Charset singleByte(String name, int limit) {
        return new SingleByteCharset(name, limit);
    }

    public static Charset bigEndian(String name, int width) {
        return new UnitCharset(name, width, MultiByteUnits.BIG);
    }

    public static Charset littleEndian(String name, int width) {
        return new UnitCharset(name, width, MultiByteUnits.LITTLE);
    }

    public static Charset marked(String name, int width) {
        return new UnitCharset(name, width, MultiByteUnits.MARKED);
    }

    public abstract Encoding newEncoding();

    // These four override what CharsetPatch adds.

    public final byte[] encodeReplacing(String text) {
        return newEncoding().encode(text);
    }

    public final String decodeReplacing(byte[] bytes, int offset, int length) {
        return newEncoding().decode(bytes, offset, length);
    }

    public final Reader decodingReader(InputStream in, Object lock) {
        return new DecodingReader(in, newEncoding());
    }

    public final Writer encodingWriter(OutputStream out, Object lock) {
        return new EncodingWriter(out, newEncoding());
    }

    @Override
    public boolean contains(Charset other) {
        return Objects.requireNonNull(other) instanceof BuiltinCharset;
    }

    private static final class Utf8Charset extends BuiltinCharset {
        static final Charset INSTANCE = new Utf8Charset();

        Utf8Charset() {
            super("UTF-8");
        }

        @Override
        public Encoding newEncoding() {
            return new Utf8();
        }

        @Override
        public CharsetDecoder newDecoder() {
            return new BufferDecoder(this, newEncoding(), 1);
        }

        @Override
        public CharsetEncoder newEncoder() {
            return new BufferEncoder(this, newEncoding(), 1.1f, 3);
        }
    }

    private static final class SingleByteCharset extends BuiltinCharset {
        private final int limit;

        SingleByteCharset(String name, int limit) {
            super(name);
            this.limit = limit;
        }

        @Override
        public Encoding newEncoding() {
            return new SingleByte(limit);
        }

        @Override
        public boolean contains(Charset other) {
            return other instanceof SingleByteCharset single && single.limit <= limit;
        }

        @Override
        public CharsetDecoder newDecoder() {
            return new BufferDecoder(this, newEncoding(), 1);
        }

        @Override
        public CharsetEncoder newEncoder() {
            return new BufferEncoder(this, newEncoding(), 1, 1);
        }
    }

    private static final class UnitCharset extends BuiltinCharset {
        private final int width;
        private final int order;

        UnitCharset(String name, int width, int order) {
            super(name);
            this.width = width;
            this.order = order;
        }

        @Override
        public Encoding newEncoding() {
            return new MultiByteUnits(width, order);
        }

        @Override
        public CharsetDecoder newDecoder() {
            return new BufferDecoder(this, newEncoding(), width == 2 ? 0.5f : 0.25f);
        }

        @Override
        public CharsetEncoder newEncoder() {
            Encoding encoding = newEncoding();
            return new BufferEncoder(this, encoding, width, encoding.writesMark() ? 2 * width : width);
        }
    }
}
