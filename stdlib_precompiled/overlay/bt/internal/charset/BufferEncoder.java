package bt.internal.charset;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;

/** The CharsetEncoder of every standard charset. */
final class BufferEncoder extends CharsetEncoder {
    private final Encoding encoding;
    private final byte[] sequence = new byte[Encoding.MAX_BYTES];
    private boolean started;

    BufferEncoder(Charset charset, Encoding encoding, float averageBytesPerChar, float maxBytesPerChar) {
        super(charset, averageBytesPerChar, maxBytesPerChar, substituteOf(encoding));
        this.encoding = encoding;
    }

    private static byte[] substituteOf(Encoding encoding) {
        byte[] bytes = new byte[encoding.size(encoding.substitute())];
        encoding.write(encoding.substitute(), bytes, 0, bytes.length);
        return bytes;
    }

    @Override
    protected CoderResult encodeLoop(CharBuffer in, ByteBuffer out) {
        if (!started && in.hasRemaining()) {
            if (encoding.writesMark() && !put(Encoding.BYTE_ORDER_MARK, out)) return CoderResult.OVERFLOW;
            started = true;
        }
        while (in.hasRemaining()) {
            int position = in.position();
            char first = in.get(position);
            int codePoint = first;
            if (Character.isLowSurrogate(first)) return CoderResult.malformedForLength(1);
            if (Character.isHighSurrogate(first)) {
                if (in.remaining() < 2) break;
                char second = in.get(position + 1);
                if (!Character.isLowSurrogate(second)) return CoderResult.malformedForLength(1);
                codePoint = Character.toCodePoint(first, second);
            }
            int length = Character.charCount(codePoint);
            if (encoding.size(codePoint) == 0) return CoderResult.unmappableForLength(length);
            if (!put(codePoint, out)) return CoderResult.OVERFLOW;
            in.position(position + length);
        }
        return CoderResult.UNDERFLOW;
    }

    private boolean put(int codePoint, ByteBuffer out) {
        int size = encoding.size(codePoint);
        if (out.remaining() < size) return false;
        encoding.write(codePoint, sequence, 0, size);
        for (int i = 0; i < size; i++) out.put(sequence[i]);
        return true;
    }

    @Override
    protected void implReset() {
        started = false;
    }

    @Override
    public boolean canEncode(char c) {
        return encoding.encodable(c) == c;
    }

    /** The inherited test would link the decoder. The constructor calls this before any field is set. */
    @Override
    public boolean isLegalReplacement(byte[] bytes) {
        Encoding reader = ((BuiltinCharset) charset()).newEncoding();
        for (int at = 0; at < bytes.length; at += reader.consumed) {
            int codePoint = reader.read(bytes, at, bytes.length);
            if (codePoint == Encoding.MALFORMED || codePoint == Encoding.INCOMPLETE) return false;
        }
        return true;
    }
}
