package bt.internal;

/**
 * Reads a function of the code point that is packed into a string literal, a byte to a character.
 *
 * <p>A table starts with the size of its palette and the bytes of one value. Each entry of the palette is two
 * signed values, for even and for odd code points, because letters often alternate in case. Groups of runs
 * follow, each headed by the code points and the bytes that it spans. A run is one number: its length less
 * one, times the size of the palette, plus its entry. Numbers take seven bits a byte, lowest first.
 */
final class RunTable {
    private RunTable() {}

    /** Zero for what is no code point. */
    static int get(String table, int codePoint) {
        if (codePoint < 0 || codePoint > Character.MAX_CODE_POINT) {
            return 0;
        }
        int entries = number(table, 0), at = skip(table, 0), width = Vm.getChar(table, at), palette = at + 1;
        int rest = codePoint;
        for (at = palette + 2 * entries * width; ; ) {
            int span = number(table, at), size = skip(table, at);
            at = skip(table, size);
            if (rest < span) {
                break;
            }
            rest -= span;
            at += number(table, size);
        }
        int run;
        for (; (rest -= (run = number(table, at)) / entries + 1) >= 0; ) {
            at = skip(table, at);
        }
        at = palette + (2 * (run % entries) + (codePoint & 1)) * width;
        int value = (byte) Vm.getChar(table, at);
        while (--width > 0) {
            value = value << 8 | Vm.getChar(table, ++at);
        }
        return value;
    }

    /**
     * Reads a table of the second kind, which gives some code points a sequence of them; null for the rest.
     *
     * <p>A group is headed by its last key and its bytes. An entry starts with 64 times the step from the previous
     * key plus its length. Each value is a signed step from the last value at a place of the same parity.
     */
    static int[] sequence(String table, int codePoint) {
        int at = 0;
        for (int size; at < Vm.stringLength(table) && number(table, at) < codePoint; ) {
            size = skip(table, at);
            at = skip(table, size) + number(table, size);
        }
        if (at == Vm.stringLength(table)) {
            return null;
        }
        at = skip(table, skip(table, at));
        for (int key = 0, even = 0, odd = 0; ; ) {
            int head = number(table, at), length = head & 63;
            if ((key += head >> 6) > codePoint) {
                return null;
            }
            int[] values = key == codePoint ? new int[length] : null;
            for (int i = 0; i < length; i++) {
                int folded = number(table, at = skip(table, at)), step = folded >>> 1 ^ -(folded & 1);
                int value = (i & 1) == 0 ? (even += step) : (odd += step);
                if (values != null) {
                    values[i] = value;
                }
            }
            if (values != null) {
                return values;
            }
            at = skip(table, at);
        }
    }

    private static int number(String table, int at) {
        for (int value = 0, shift = 0; ; shift += 7) {
            int part = Vm.getChar(table, at++);
            value |= (part & 127) << shift;
            if (part < 128) {
                return value;
            }
        }
    }

    private static int skip(String table, int at) {
        while (Vm.getChar(table, at) >= 128) {
            at++;
        }
        return at + 1;
    }
}
