package bt.internal;

import java.io.InputStream;
import java.io.PrintStream;

/**
 * The device's side of {@code bt test}. It performs one step for each order that arrives on the console, and answers.
 * buildtool/testing/running/device.py describes the conversation, and the subclass is generated.
 */
abstract class TestAgent {
    /** It begins each answer. No test can know it, so none can print a result. It is null in any other program. */
    static String token;

    static TestAgent current;
    static Object[] operands;
    private static Object[] slots;
    private static PrintStream console;

    protected abstract Object perform(int group, int step) throws Throwable;

    // Only the subclass knows JUnit's types.

    /** The arguments in an item of a source, or null if it is no {@code Arguments}. */
    protected Object[] argumentsIn(Object item) {
        return null;
    }

    /** The name of an {@code ArgumentSet}, or null. */
    protected String nameOfSet(Object item) {
        return null;
    }

    /** What a {@code Named} stands for, or the argument itself. */
    protected Object payloadOf(Object argument) {
        return argument;
    }

    final void main() {
        current = this;
        console = System.err;
        System.in = InputStream.nullInputStream();
        slots = new Object[(int) readNumber()];
        token = readText();
        answer("done", null);
        while (true) {
            int group = (int) readNumber(), step = (int) readNumber();
            if (group < 0) Vm.exit(step);
            int target = (int) readNumber();
            // As under JUnit, no test inherits an interrupt from the last.
            if (readNumber() != 0) Thread.interrupted();
            operands = new Object[(int) readNumber()];
            for (int i = 0; i < operands.length; i++) operands[i] = readOperand();
            // The last test's instance must not take up the heap while the next is made.
            slots[target] = null;
            try {
                slots[target] = perform(group, step);
            } catch (Throwable thrown) {
                report(thrown);
            }
            answer("done", null);
        }
    }

    static Object operand(int index) {
        return operands[index];
    }

    static void answer(String kind, String text) {
        write(token);
        write(kind);
        if (text != null) {
            Vm.consolePut(Vm.STANDARD_OUTPUT, ' ');
            write(text);
        }
        Vm.consolePut(Vm.STANDARD_OUTPUT, '\n');
    }

    private static void report(Throwable thrown) {
        for (Class<?> type = Vm.classOf(thrown); type != null; type = Vm.superclass(type)) {
            answer("threw", Vm.className(type));
        }
        PrintStream chosen = System.err;
        try {
            answer("message", thrown.getMessage());
            System.err = console;
            thrown.printStackTrace();
        } catch (Throwable ignored) {
            // The exception's own methods have failed, or the heap is full. Its class is known, and that must do.
        }
        System.err = chosen;
    }

    private static void write(String text) {
        for (int i = 0; i < Vm.stringLength(text); i++) {
            char unit = Vm.getChar(text, i);
            if (unit >= ' ' && unit <= '~' && unit != '\\') {
                Vm.consolePut(Vm.STANDARD_OUTPUT, unit);
                continue;
            }
            Vm.consolePut(Vm.STANDARD_OUTPUT, '\\');
            for (int shift = 12; shift >= 0; shift -= 4) {
                int digit = unit >> shift & 15;
                Vm.consolePut(Vm.STANDARD_OUTPUT, digit + (digit < 10 ? '0' : 'a' - 10));
            }
        }
    }

    private Object readOperand() {
        int kind = (int) readNumber();
        if (kind == 'T') return readText();
        long value = readNumber();
        switch (kind) {
            case 'L': return slots[(int) value];
            case 'A': return ((Object[]) slots[(int) value])[(int) readNumber()];
            case 'P': return payloadOf(((Object[]) slots[(int) value])[(int) readNumber()]);
            case 'Z': return value != 0;
            case 'B': return (byte) value;
            case 'C': return (char) value;
            case 'S': return (short) value;
            case 'I': return (int) value;
            case 'J': return value;
            case 'F': return Vm.bitsFloat((int) value);
            case 'D': return Vm.bitsDouble(value);
            default: return null;
        }
    }

    private static String readText() {
        char[] units = new char[(int) readNumber()];
        for (int i = 0; i < units.length; i++) units[i] = (char) readNumber();
        return new String(units);
    }

    /** Reads hexadecimal digits, and the space or the line's end after them. */
    private static long readNumber() {
        long value = 0;
        for (int next; (next = Vm.consoleGet()) != ' ' && next != '\n'; ) {
            if (next < 0) Vm.exit(0);
            value = value << 4 | next - (next <= '9' ? '0' : 'a' - 10);
        }
        return value;
    }
}
