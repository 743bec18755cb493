package java.util.concurrent;

import bt.internal.Patch;
import java.util.concurrent.ConcurrentSkipListMap.Index;
import java.util.concurrent.ConcurrentSkipListMap.Node;
import java.util.concurrent.atomic.LongAdder;

/** Reaches its fields through {@link FieldHandle}s. */
@Patch(value = "java.util.concurrent.ConcurrentSkipListMap", replacesInitializer = true)
@SuppressWarnings({"rawtypes", "unchecked"})
final class ConcurrentSkipListMapPatch {
    private Index head;
    private LongAdder adder;

    static final FieldHandle HEAD = new FieldHandle() {
        public Object load(Object owner) { return ((ConcurrentSkipListMapPatch) owner).head; }
        public void store(Object owner, Object value) { ((ConcurrentSkipListMapPatch) owner).head = (Index) value; }
    };

    static final FieldHandle ADDER = new FieldHandle() {
        public Object load(Object owner) { return ((ConcurrentSkipListMapPatch) owner).adder; }
        public void store(Object owner, Object value) { ((ConcurrentSkipListMapPatch) owner).adder = (LongAdder) value; }
    };

    static final FieldHandle VAL = new FieldHandle() {
        public Object load(Object owner) { return ((Node) owner).val; }
        public void store(Object owner, Object value) { ((Node) owner).val = value; }
    };

    static final FieldHandle NEXT = new FieldHandle() {
        public Object load(Object owner) { return ((Node) owner).next; }
        public void store(Object owner, Object value) { ((Node) owner).next = (Node) value; }
    };

    static final FieldHandle RIGHT = new FieldHandle() {
        public Object load(Object owner) { return ((Index) owner).right; }
        public void store(Object owner, Object value) { ((Index) owner).right = (Index) value; }
    };
}
