/** CRC-32 by table. */
public class Main {
    static final int ROUNDS = 40;
    static final int[] TABLE = new int[256];

    static {
        for (int n = 0; n < 256; n++) {
            int c = n;
            for (int k = 0; k < 8; k++) c = (c & 1) != 0 ? 0xEDB88320 ^ (c >>> 1) : c >>> 1;
            TABLE[n] = c;
        }
    }

    static int crc(int crc, byte[] data) {
        crc = ~crc;
        for (int i = 0; i < data.length; i++) crc = TABLE[(crc ^ data[i]) & 0xFF] ^ (crc >>> 8);
        return ~crc;
    }

    public static void main(String[] args) {
        byte[] data = new byte[8192];
        int seed = 1, result = 0;
        for (int i = 0; i < data.length; i++) data[i] = (byte) ((seed = seed * 1103515245 + 12345) >>> 16);
        for (int round = 0; round < ROUNDS; round++) result = crc(result, data);
        System.out.println(result & 0x7fffffff);
    }
}
