package java.util.concurrent;

import bt.internal.Patch;
import bt.internal.Replace;

/** Uses its fields without variable handles. SynchronousQueue builds on it. */
@Patch(value = "java.util.concurrent.LinkedTransferQueue", replacesInitializer = true)
final class LinkedTransferQueuePatch {
    static final int SWEEP_THRESHOLD = 15;

    NodePatch head, tail;
    int sweepVotes;

    @Replace
    NodePatch cmpExHead(NodePatch expected, NodePatch node) {
        NodePatch old = head;
        if (old == expected) head = node;
        return old;
    }

    @Replace
    NodePatch cmpExTail(NodePatch expected, NodePatch node) {
        NodePatch old = tail;
        if (old == expected) tail = node;
        return old;
    }

    @Replace
    boolean sweepNow() {
        return (sweepVotes++ & SWEEP_THRESHOLD) == SWEEP_THRESHOLD;
    }

    @Patch(value = "java.util.concurrent.LinkedTransferQueue$DualNode", replacesInitializer = true)
    static final class NodePatch {
        private static boolean isUniprocessor = true;

        Object item;
        NodePatch next;
        boolean isData;

        @Replace
        NodePatch(Object item, boolean isData) {
            this.item = item;
            this.isData = isData;
        }

        @Replace
        Object cmpExItem(Object expected, Object value) {
            Object old = item;
            if (old == expected) item = value;
            return old;
        }

        @Replace
        NodePatch cmpExNext(NodePatch expected, NodePatch node) {
            NodePatch old = next;
            if (old == expected) next = node;
            return old;
        }

        @Replace
        void selfLinkItem() {
            item = this;
        }

        @Replace
        private void checkForUniprocessor(boolean before) {}
    }

    @Patch(value = "java.util.concurrent.ForkJoinWorkerThread", replacesInitializer = true)
    static final class WorkerThreadPatch {
        @Replace
        static boolean hasKnownQueuedWork() {
            return false;
        }
    }
}
