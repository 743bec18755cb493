package java.util.concurrent;

import bt.internal.Patch;
import java.util.concurrent.ConcurrentLinkedQueue.Node;

/** Reaches its fields through {@link FieldHandle}s. */
@Patch(value = "java.util.concurrent.ConcurrentLinkedQueue", replacesInitializer = true)
@SuppressWarnings({"rawtypes", "unchecked"})
final class ConcurrentLinkedQueuePatch {
    private Node head, tail;

    static final FieldHandle HEAD = new FieldHandle() {
        public Object load(Object owner) { return ((ConcurrentLinkedQueuePatch) owner).head; }
        public void store(Object owner, Object value) { ((ConcurrentLinkedQueuePatch) owner).head = (Node) value; }
    };

    static final FieldHandle TAIL = new FieldHandle() {
        public Object load(Object owner) { return ((ConcurrentLinkedQueuePatch) owner).tail; }
        public void store(Object owner, Object value) { ((ConcurrentLinkedQueuePatch) owner).tail = (Node) value; }
    };

    static final FieldHandle ITEM = new FieldHandle() {
        public Object load(Object owner) { return ((Node) owner).item; }
        public void store(Object owner, Object value) { ((Node) owner).item = value; }
    };

    static final FieldHandle NEXT = new FieldHandle() {
        public Object load(Object owner) { return ((Node) owner).next; }
        public void store(Object owner, Object value) { ((Node) owner).next = (Node) value; }
    };
}
