package bt.internal;

/** Reads the table of names and messages, which buildtool/toolchain/traces/table.py describes. */
final class FrameTable {
    private static final int MESSAGES = 0, INDEX = 4, BLOCKS = 8, INDEX_ENTRY = 8;
    private static final int HAS_MORE = 1, HAS_METHOD = 2, GOES_BACK = 4, STEP_SHIFT = 3;
    private static final int MOST_FRAMES = 1024;

    /** The offset of the next number. */
    private int at;
    private StackTraceElement[] found;
    private int count;

    StackTraceElement[] frames(Throwable thrown) {
        requireNames();
        int addresses = Frames.count(thrown);
        found = new StackTraceElement[addresses];
        int lastStart = 0;
        for (int i = 0; i < addresses; i++) {
            int address = Frames.address(thrown, i), start = count;
            if (i > 0 && address == Frames.address(thrown, i - 1)) {
                // Sharing the elements of a recursion keeps the trace of an overflow small.
                for (int earlier = lastStart; earlier < start; earlier++) add(found[earlier]);
            } else {
                addFramesAt(inside(address));
            }
            lastStart = start;
        }
        return (StackTraceElement[]) Vm.resized(found, 0, count);
    }

    String nullMessage(int address) {
        requireMessages();
        at = word(MESSAGES);
        int action = 0, cause = 0;
        for (int reached = 0, step; (step = number()) != 0 && !isAbove(reached += step, inside(address)); ) {
            action = number();
            cause = number();
        }
        return text(action).concat(text(cause));
    }

    /** Gives an address within the call, also on Arm, where the lowest bit of a return address is set. */
    private static int inside(int returnAddress) {
        return returnAddress - 2;
    }

    private static boolean isAbove(int address, int other) {
        return address + Integer.MIN_VALUE > other + Integer.MIN_VALUE;
    }

    private void addFramesAt(int address) {
        int entry = entryFor(address);
        if (entry == 0) return;
        at = word(entry + 4);
        for (int reached = word(entry), line = 0, method = 0; ; ) {
            int start = at, firstLine = line, firstMethod = method, frame;
            do {
                frame = number();
                line += lineStep(frame);
                if ((frame & HAS_METHOD) != 0) method = number();
            } while ((frame & HAS_MORE) != 0);
            int distance = number();
            if (distance == 0 || isAbove(reached += distance, address)) {
                addRange(start, firstLine, firstMethod);
                return;
            }
        }
    }

    /** Returns the offset of the last entry of the index that is not above the address, or 0. */
    private static int entryFor(int address) {
        int index = word(INDEX), low = 0, high = word(BLOCKS);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (isAbove(word(index + middle * INDEX_ENTRY), address)) high = middle;
            else low = middle + 1;
        }
        return low == 0 ? 0 : index + (low - 1) * INDEX_ENTRY;
    }

    private void addRange(int start, int line, int method) {
        for (int frame = HAS_MORE; (frame & HAS_MORE) != 0; ) {
            at = start;
            frame = number();
            line += lineStep(frame);
            if ((frame & HAS_METHOD) != 0) method = number();
            start = at;
            if (method != 0) add(element(method, line));
        }
    }

    private static int lineStep(int frame) {
        return (frame & GOES_BACK) != 0 ? -(frame >> STEP_SHIFT) : frame >> STEP_SHIFT;
    }

    private void add(StackTraceElement element) {
        if (count == MOST_FRAMES) return;
        if (count == found.length) found = (StackTraceElement[]) Vm.resized(found, 0, 2 * count + 1);
        found[count++] = element;
    }

    private StackTraceElement element(int method, int line) {
        at = method;
        int owner = number(), name = number();
        at = owner;
        int module = number(), start = number(), rest = number(), file = number();
        return StackTraceElementPatch.ofFrame(
                module == 0 ? null : text(module),
                text(start).concat(text(rest)),
                text(name),
                file == 0 ? null : text(file),
                line == 0 ? -1 : line);
    }

    private String text(int offset) {
        if (offset == 0) return "";
        at = offset;
        int length = number(), start = at, all = 0;
        for (int i = 0; i < length; i++) all |= number();
        String text = Vm.newString(length, all > 0xFF);
        at = start;
        for (int i = 0; i < length; i++) Vm.setChar(text, i, (char) number());
        return text;
    }

    private int number() {
        int value = 0, part;
        do {
            part = tableByte(at++);
            value = value << 7 | part & 0x7F;
        } while (part > 0x7F);
        return value;
    }

    private static int word(int offset) {
        int value = 0;
        for (int i = 3; i >= 0; i--) value = value << 8 | tableByte(offset + i);
        return value;
    }

    @Native(value = "bt_trace_table_byte", effect = Native.PURE)
    private static native int tableByte(int offset);

    /** These two do nothing. The table has the parts whose function is in the image. */
    @Native(value = "bt_require_frame_names", effect = Native.IMMEDIATE)
    private static native void requireNames();

    @Native(value = "bt_require_null_messages", effect = Native.IMMEDIATE)
    private static native void requireMessages();
}
