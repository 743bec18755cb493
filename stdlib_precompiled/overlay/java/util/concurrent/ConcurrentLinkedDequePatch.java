package java.util.concurrent;

import bt.internal.Patch;
import java.util.concurrent.ConcurrentLinkedDeque.Node;

/** Reaches its fields through {@link FieldHandle}s. */
@Patch(value = "java.util.concurrent.ConcurrentLinkedDeque", replacesInitializer = true)
@SuppressWarnings({"rawtypes", "unchecked"})
final class ConcurrentLinkedDequePatch {
    private Node head, tail;

    private static final Node PREV_TERMINATOR = new Node(), NEXT_TERMINATOR = new Node();

    static {
        PREV_TERMINATOR.next = PREV_TERMINATOR;
        NEXT_TERMINATOR.prev = NEXT_TERMINATOR;
    }

    static final FieldHandle HEAD = new FieldHandle() {
        public Object load(Object owner) { return ((ConcurrentLinkedDequePatch) owner).head; }
        public void store(Object owner, Object value) { ((ConcurrentLinkedDequePatch) owner).head = (Node) value; }
    };

    static final FieldHandle TAIL = new FieldHandle() {
        public Object load(Object owner) { return ((ConcurrentLinkedDequePatch) owner).tail; }
        public void store(Object owner, Object value) { ((ConcurrentLinkedDequePatch) owner).tail = (Node) value; }
    };

    static final FieldHandle ITEM = new FieldHandle() {
        public Object load(Object owner) { return ((Node) owner).item; }
        public void store(Object owner, Object value) { ((Node) owner).item = value; }
    };

    static final FieldHandle PREV = new FieldHandle() {
        public Object load(Object owner) { return ((Node) owner).prev; }
        public void store(Object owner, Object value) { ((Node) owner).prev = (Node) value; }
    };

    static final FieldHandle NEXT = new FieldHandle() {
        public Object load(Object owner) { return ((Node) owner).next; }
        public void store(Object owner, Object value) { ((Node) owner).next = (Node) value; }
    };
}
