package java.util.concurrent;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Threading;
import bt.internal.TreeKeys;
import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap.ForwardingNode;
import java.util.concurrent.ConcurrentHashMap.Node;
import java.util.concurrent.ConcurrentHashMap.ReservationNode;
import java.util.concurrent.ConcurrentHashMap.TreeBin;
import java.util.concurrent.ConcurrentHashMap.TreeNode;

/** Lets one thread at a time grow the table, and leaves the entries in the order in which the JVM has them. */
@Patch(value = "java.util.concurrent.ConcurrentHashMap", replacesInitializer = true)
@SuppressWarnings({"rawtypes", "unchecked"})
final class ConcurrentHashMapPatch {
    private static final int MAXIMUM_CAPACITY = 1 << 30, DEFAULT_CAPACITY = 16, UNTREEIFY_THRESHOLD = 6;

    Node[] table;
    private long baseCount;
    /** The size at which to grow; before there is a table, the length that it is to have, or 0. */
    private int sizeCtl;
    @Add private boolean growing;

    private static native int tableSizeFor(int capacity);

    static native Node untreeify(Node first);

    @Replace
    static Class<?> comparableClassFor(Object key) {
        return TreeKeys.comparableClass(key);
    }

    @Replace
    static int compareComparables(Class<?> type, Object key, Object other) {
        return TreeKeys.compare(type, key, other);
    }

    @Replace
    static Node tabAt(Node[] bins, int index) {
        return bins[index];
    }

    @Replace
    static void setTabAt(Node[] bins, int index, Node bin) {
        bins[index] = bin;
    }

    @Replace
    static boolean casTabAt(Node[] bins, int index, Node expected, Node bin) {
        if (bins[index] != expected) return false;
        bins[index] = bin;
        return true;
    }

    @Replace
    long sumCount() {
        return baseCount;
    }

    /** Bulk operations are never split. */
    @Replace
    int batchFor(long parallelismThreshold) {
        return 0;
    }

    @Replace
    Node[] helpTransfer(Node[] bins, Node forwarding) {
        if (Threading.isOn()) return ((ForwardingNode) forwarding).nextTable;
        return table;
    }

    @Replace
    private Node[] initTable() {
        if (table == null) install(new Node[sizeCtl > 0 ? sizeCtl : DEFAULT_CAPACITY]);
        return table;
    }

    @Replace
    private void addCount(long change, int check) {
        baseCount += change;
        if (Threading.isOn() && growing) return;
        while (check >= 0 && baseCount >= sizeCtl && table != null && table.length < MAXIMUM_CAPACITY) grow();
    }

    @Replace
    private void tryPresize(int size) {
        if (Threading.isOn() && growing) return;
        int wanted = size >= MAXIMUM_CAPACITY / 2 ? MAXIMUM_CAPACITY : tableSizeFor(size + size / 2 + 1);
        if (table == null) install(new Node[Math.max(sizeCtl, wanted)]);
        while (sizeCtl < wanted && table.length < MAXIMUM_CAPACITY) grow();
    }

    @Add
    private void install(Node[] bins) {
        table = bins;
        sizeCtl = bins.length - bins.length / 4;
    }

    /** Iterators may still walk the old table, so its chains stay intact and its bins forward to the new one. */
    @Add
    private void grow() {
        Node[] old = table, bins = new Node[old.length * 2];
        if (Threading.isOn()) {
            growInTurns(old, bins);
            return;
        }
        for (int i = 0; i < old.length; i++) {
            Node bin = old[i];
            if (bin instanceof ReservationNode) throw new IllegalStateException("Recursive update");
            if (bin instanceof TreeBin tree) {
                bins[i] = partOf(tree, old.length, 0);
                bins[i + old.length] = partOf(tree, old.length, old.length);
            } else if (bin != null) {
                spread(bin, bins);
            }
        }
        Arrays.fill(old, new ForwardingNode(bins));
        install(bins);
    }

    /** A thread may have stopped inside a bin, in a key's or a function's code. So each bin moves under its lock. */
    @Add
    private void growInTurns(Node[] old, Node[] bins) {
        Node forwarding = new ForwardingNode(bins);
        // After a failure it stays set, since some bins have moved. The map still works, and grows no more.
        growing = true;
        for (int i = 0; i < old.length; i++) {
            for (Node bin; (bin = old[i]) != forwarding; ) {
                synchronized (bin == null ? forwarding : bin) {
                    if (old[i] != bin) continue;
                    if (bin instanceof ReservationNode) throw new IllegalStateException("Recursive update");
                    if (bin instanceof TreeBin tree) {
                        bins[i] = partOf(tree, old.length, 0);
                        bins[i + old.length] = partOf(tree, old.length, old.length);
                    } else if (bin != null) {
                        spread(bin, bins);
                    }
                    old[i] = forwarding;
                }
            }
        }
        install(bins);
        growing = false;
    }

    /** Keeps the longest tail that goes to one bin, and puts copies of the other nodes in front of their bins. */
    @Add
    private static void spread(Node first, Node[] bins) {
        int mask = bins.length - 1;
        Node tail = first;
        for (Node node = first; node != null; node = node.next) {
            if (((node.hash ^ tail.hash) & mask) != 0) tail = node;
        }
        bins[tail.hash & mask] = tail;
        for (Node node = first; node != tail; node = node.next) {
            bins[node.hash & mask] = new Node(node.hash, node.key, node.val, bins[node.hash & mask]);
        }
    }

    /** The bin of those entries of a tree whose hash has the wanted value in the given bit. */
    @Add
    private static Node partOf(TreeBin tree, int bit, int wanted) {
        TreeNode first = null, last = null;
        int count = 0;
        boolean whole = true;
        for (Node node = tree.first; node != null; node = node.next) {
            if ((node.hash & bit) != wanted) {
                whole = false;
                continue;
            }
            TreeNode copy = new TreeNode(node.hash, node.key, node.val, null, null);
            copy.prev = last;
            if (count++ == 0) first = copy;
            else last.next = copy;
            last = copy;
        }
        return count <= UNTREEIFY_THRESHOLD ? untreeify(first) : whole ? tree : new TreeBin(first);
    }

    @Patch(value = "java.util.concurrent.ConcurrentHashMap$TreeBin", replacesInitializer = true)
    static final class TreeBinPatch {
        TreeNode root;
        @Add private int rotations;

        @Replace
        private void lockRoot() {
            if (Threading.isOn()) rotations++;
        }

        @Replace
        Node find(int hash, Object key) {
            // Another thread may reshape the tree while a key's code runs.
            while (Threading.isOn() && key != null && root != null) {
                int before = rotations;
                Node found = root.findTreeNode(hash, key, null);
                if (found != null || rotations == before) return found;
            }
            return key == null || root == null ? null : root.findTreeNode(hash, key, null);
        }
    }
}
