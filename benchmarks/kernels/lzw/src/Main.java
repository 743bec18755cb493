/** LZW compression with a hashed dictionary. */
public class Main {
    static final int ROUNDS = 4, SLOTS = 8192, CODES = 4096;

    final int[] keys = new int[SLOTS];
    final short[] codes = new short[SLOTS];

    int compress(byte[] input, short[] output) {
        for (int i = 0; i < SLOTS; i++) keys[i] = -1;
        int next = 256, count = 0, prefix = input[0] & 0xFF;
        for (int i = 1; i < input.length; i++) {
            int symbol = input[i] & 0xFF, key = prefix << 8 | symbol, slot = key * 0x9E3779B1 >>> 19;
            while (keys[slot] != -1 && keys[slot] != key) slot = (slot + 1) & (SLOTS - 1);
            if (keys[slot] == key) {
                prefix = codes[slot];
                continue;
            }
            output[count++] = (short) prefix;
            if (next < CODES) {
                keys[slot] = key;
                codes[slot] = (short) next++;
            }
            prefix = symbol;
        }
        output[count++] = (short) prefix;
        return count;
    }

    public static void main(String[] args) {
        byte[] input = new byte[20000];
        short[] output = new short[input.length];
        Main compressor = new Main();
        int seed = 1, result = 0;
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < input.length; i++) input[i] = (byte) ('a' + ((seed = seed * 1103515245 + 12345) >>> 29));
            int count = compressor.compress(input, output);
            for (int i = 0; i < count; i++) result = result * 31 + output[i];
        }
        System.out.println(result & 0x7fffffff);
    }
}
