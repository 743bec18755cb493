package bt.internal;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Supplier;
import java.util.stream.BaseStream;

/** Takes the arguments of a parameterized test from what a factory method or a field gives, one row at a time. */
final class TestRows {
    private final Object source;
    /** Null if the source is an array. */
    private final Iterator<?> iterator;
    private int index;

    TestRows(Object source) {
        if (source == null) throw new IllegalArgumentException("the source of arguments is null");
        this.source = source;
        if (source instanceof BaseStream<?, ?> stream) iterator = stream.iterator();
        else if (source instanceof Iterable<?> iterable) iterator = iterable.iterator();
        else iterator = Vm.isArray(source) ? null : (Iterator<?>) source;
    }

    static TestRows ofField(Object value) {
        return new TestRows(value instanceof Supplier<?> supplier ? supplier.get() : value);
    }

    /** Tells the row's length and name, and whether it has something to close. At the end it tells nothing. */
    Object[] next() {
        if (iterator == null ? index == Array.getLength(source) : !iterator.hasNext()) {
            if (source instanceof BaseStream<?, ?> stream) stream.close();
            return null;
        }
        Object item = iterator == null ? Array.get(source, index++) : iterator.next();
        TestAgent agent = TestAgent.current;
        Object[] row = agent.argumentsIn(item);
        if (row == null) {
            boolean isRow = item instanceof Object[] && !item.getClass().getComponentType().isArray();
            row = isRow ? (Object[]) item : new Object[] {item};
        }
        String name = agent.nameOfSet(item);
        TestAgent.answer("said", Integer.toString(row.length));
        TestAgent.answer("said", name);
        for (int i = 0; i < row.length; i++) {
            if (agent.payloadOf(row[i]) instanceof AutoCloseable) TestAgent.answer("said", Integer.toString(i));
        }
        return row;
    }

    static void close(Object argument) throws Exception {
        ((AutoCloseable) argument).close();
    }

    /** Tells the text of each operand, after a letter that says how a display name quotes it. */
    static void describe() {
        for (Object argument : TestAgent.operands) {
            String kind = argument instanceof Character ? "C" : argument instanceof CharSequence ? "T" : "L";
            TestAgent.answer("said", kind.concat(textOf(argument)));
        }
    }

    private static String textOf(Object argument) {
        try {
            String text = Arrays.deepToString(new Object[] {argument});
            return text.substring(1, text.length() - 1);
        } catch (Throwable failure) {
            return argument.getClass().getName();
        }
    }
}
