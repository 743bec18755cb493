package bt.internal.charset;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** The CharsetDecoder of every standard charset. */
final class BufferDecoder extends CharsetDecoder {
    private final Encoding encoding;
    private final byte[] sequence = new byte[Encoding.MAX_BYTES];

    BufferDecoder(Charset charset, Encoding encoding, float averageCharsPerByte) {
        super(charset, averageCharsPerByte, 1);
        this.encoding = encoding;
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        while (in.hasRemaining()) {
            int position = in.position(), count = Math.min(in.remaining(), sequence.length);
            for (int i = 0; i < count; i++) sequence[i] = in.get(position + i);
            int codePoint = encoding.read(sequence, 0, count);
            if (codePoint == Encoding.INCOMPLETE) break;
            if (codePoint == Encoding.MALFORMED) return CoderResult.malformedForLength(encoding.consumed);
            if (codePoint != Encoding.MARK) {
                if (out.remaining() < Character.charCount(codePoint)) return CoderResult.OVERFLOW;
                if (codePoint > 0xFFFF) {
                    out.put(Character.highSurrogate(codePoint)).put(Character.lowSurrogate(codePoint));
                } else {
                    out.put((char) codePoint);
                }
            }
            in.position(position + encoding.consumed);
        }
        return CoderResult.UNDERFLOW;
    }

    @Override
    protected void implReset() {
        encoding.reset();
    }
}
