package bt.internal;

/** The digest of RFC 1321, for name-based UUIDs. It is small rather than fast. */
public final class Md5 {
    private static final String ROTATIONS = "\7\14\21\26\5\11\16\24\4\13\20\27\6\12\17\25";

    private Md5() {}

    public static byte[] digest(byte[] message) {
        int[] words = new int[((message.length + 8) / 64 + 1) * 16];
        for (int i = 0; i <= message.length; i++) {
            words[i / 4] |= (i < message.length ? message[i] & 0xFF : 0x80) << 8 * i;
        }
        words[words.length - 2] = message.length << 3;
        words[words.length - 1] = message.length >>> 29;
        int[] state = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476};
        for (int block = 0; block < words.length; block += 16) {
            mix(state, words, block);
        }
        byte[] digest = new byte[16];
        for (int i = 0; i < digest.length; i++) {
            digest[i] = (byte) (state[i / 4] >>> 8 * i);
        }
        return digest;
    }

    private static void mix(int[] state, int[] words, int block) {
        int a = state[0], b = state[1], c = state[2], d = state[3];
        for (int step = 0; step < 64; step++) {
            int sum = a + (int) (long) (Math.abs(StrictMath.sin(step + 1)) * 0x1p32) + switch (step / 16) {
                case 0 -> (b & c | ~b & d) + words[block + step];
                case 1 -> (d & b | ~d & c) + words[block + (5 * step + 1) % 16];
                case 2 -> (b ^ c ^ d) + words[block + (3 * step + 5) % 16];
                default -> (c ^ (b | ~d)) + words[block + 7 * step % 16];
            };
            a = d;
            d = c;
            c = b;
            b += Integer.rotateLeft(sum, ROTATIONS.charAt(step / 16 * 4 + step % 4));
        }
        state[0] += a;
        state[1] += b;
        state[2] += c;
        state[3] += d;
    }
}
