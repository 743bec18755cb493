package java.util.stream;

import bt.internal.Patch;
import bt.internal.Replace;
import java.util.function.IntFunction;

/** Only parallel evaluation makes trees of nodes, so every node is flat. Messages do without Formatter. */
@Patch("java.util.stream.Nodes")
@SuppressWarnings("unchecked")
final class NodesPatch {
    @Replace
    public static <T> Node<T> flatten(Node<T> node, IntFunction<T[]> generator) {
        return node;
    }

    @Replace
    public static Node.OfInt flattenInt(Node.OfInt node) {
        return node;
    }

    @Replace
    public static Node.OfLong flattenLong(Node.OfLong node) {
        return node;
    }

    @Replace
    public static Node.OfDouble flattenDouble(Node.OfDouble node) {
        return node;
    }

    @Patch("java.util.stream.Nodes$FixedNodeBuilder")
    static final class FixedNodeBuilderPatch<T> {
        T[] array;
        int curSize;

        @Replace
        public void begin(long size) {
            FixedSize.checkBegin(size, array.length);
            curSize = 0;
        }

        @Replace
        public void accept(T value) {
            FixedSize.checkRoom(curSize, array.length);
            array[curSize++] = value;
        }

        @Replace
        public void end() {
            FixedSize.checkFull("End", curSize, array.length);
        }

        @Replace
        public Node<T> build() {
            FixedSize.checkFull("Current", curSize, array.length);
            return (Node<T>) (Object) this;
        }
    }

    @Patch("java.util.stream.Nodes$IntFixedNodeBuilder")
    static final class IntFixedNodeBuilderPatch {
        int[] array;
        int curSize;

        @Replace
        public void begin(long size) {
            FixedSize.checkBegin(size, array.length);
            curSize = 0;
        }

        @Replace
        public void accept(int value) {
            FixedSize.checkRoom(curSize, array.length);
            array[curSize++] = value;
        }

        @Replace
        public void end() {
            FixedSize.checkFull("End", curSize, array.length);
        }

        @Replace
        public Node.OfInt build() {
            FixedSize.checkFull("Current", curSize, array.length);
            return (Node.OfInt) (Object) this;
        }
    }

    @Patch("java.util.stream.Nodes$LongFixedNodeBuilder")
    static final class LongFixedNodeBuilderPatch {
        long[] array;
        int curSize;

        @Replace
        public void begin(long size) {
            FixedSize.checkBegin(size, array.length);
            curSize = 0;
        }

        @Replace
        public void accept(long value) {
            FixedSize.checkRoom(curSize, array.length);
            array[curSize++] = value;
        }

        @Replace
        public void end() {
            FixedSize.checkFull("End", curSize, array.length);
        }

        @Replace
        public Node.OfLong build() {
            FixedSize.checkFull("Current", curSize, array.length);
            return (Node.OfLong) (Object) this;
        }
    }

    @Patch("java.util.stream.Nodes$DoubleFixedNodeBuilder")
    static final class DoubleFixedNodeBuilderPatch {
        double[] array;
        int curSize;

        @Replace
        public void begin(long size) {
            FixedSize.checkBegin(size, array.length);
            curSize = 0;
        }

        @Replace
        public void accept(double value) {
            FixedSize.checkRoom(curSize, array.length);
            array[curSize++] = value;
        }

        @Replace
        public void end() {
            FixedSize.checkFull("End", curSize, array.length);
        }

        @Replace
        public Node.OfDouble build() {
            FixedSize.checkFull("Current", curSize, array.length);
            return (Node.OfDouble) (Object) this;
        }
    }
}
