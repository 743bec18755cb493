package java.util.concurrent;

import bt.internal.Patch;
import java.util.concurrent.ConcurrentLinkedQueue.Node;

/** Reaches its fields through {@link FieldHandle}s. */
@Patch(value = "java.util.concurrent.ConcurrentLinkedQueue", replacesInitializer = true)
@SuppressWarnings({"rawtypes", "unchecked"})
final class ConcurrentLinkedQueuePatch {
    private Node head, tail;

    static final FieldHandle HEAD = new FieldHandle() {
        Object load(Object owner) { return ((ConcurrentLinkedQueuePatch) owner).head; }
        void store(Object owner, Object value) { ((ConcurrentLinkedQueuePatch) owner).head = (Node) value; }
    };

    static final FieldHandle TAIL = new FieldHandle() {
        Object load(Object owner) { return ((ConcurrentLinkedQueuePatch) owner).tail; }
        void store(Object owner, Object value) { ((ConcurrentLinkedQueuePatch) owner).tail = (Node) value; }
    };

    static final FieldHandle ITEM = new FieldHandle() {
        Object load(Object owner) { return ((Node) owner).item; }
        void store(Object owner, Object value) { ((Node) owner).item = value; }
    };

    static final FieldHandle NEXT = new FieldHandle() {
        Object load(Object owner) { return ((Node) owner).next; }
        void store(Object owner, Object value) { ((Node) owner).next = (Node) value; }
    };
}
