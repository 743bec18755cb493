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
        Object load(Object owner) { return ((ConcurrentLinkedDequePatch) owner).head; }
        void store(Object owner, Object value) { ((ConcurrentLinkedDequePatch) owner).head = (Node) value; }
    };

    static final FieldHandle TAIL = new FieldHandle() {
        Object load(Object owner) { return ((ConcurrentLinkedDequePatch) owner).tail; }
        void store(Object owner, Object value) { ((ConcurrentLinkedDequePatch) owner).tail = (Node) value; }
    };

    static final FieldHandle ITEM = new FieldHandle() {
        Object load(Object owner) { return ((Node) owner).item; }
        void store(Object owner, Object value) { ((Node) owner).item = value; }
    };

    static final FieldHandle PREV = new FieldHandle() {
        Object load(Object owner) { return ((Node) owner).prev; }
        void store(Object owner, Object value) { ((Node) owner).prev = (Node) value; }
    };

    static final FieldHandle NEXT = new FieldHandle() {
        Object load(Object owner) { return ((Node) owner).next; }
        void store(Object owner, Object value) { ((Node) owner).next = (Node) value; }
    };
}
