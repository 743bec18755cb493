// Heap shapes that overflow a recursive marker or its mark stack, and allocation that collects half way through.
public class Main {
    static class Node {
        Node left, right;
        int value;
        Node(Node left, Node right, int value) { this.left = left; this.right = right; this.value = value; }
    }
    static class Wide {
        long a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, b0, b1, b2, b3, b4, b5, b6, b7, b8, b9;
        Object c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, d0, d1, d2, d3, d4, d5, d6, d7, d8, d9;
    }
    static class Wider extends Wide {
        byte gap;
        Object e0, e1, e2, e3, e4, e5, e6, e7, e8, e9, f0, f1, f2, f3, f4, f5, f6, f7, f8, f9;
        Wider(int n) {
            a0 = a1 = a2 = a3 = a4 = a5 = a6 = a7 = a8 = a9 = b0 = b1 = b2 = b3 = b4 = b5 = b6 = b7 = b8 = b9 = n;
            c0 = v(); c1 = v(); c2 = v(); c3 = v(); c4 = v(); c5 = v(); c6 = v(); c7 = v(); c8 = v(); c9 = v();
            d0 = v(); d1 = v(); d2 = v(); d3 = v(); d4 = v(); d5 = v(); d6 = v(); d7 = v(); d8 = v(); d9 = v();
            e0 = v(); e1 = v(); e2 = v(); e3 = v(); e4 = v(); e5 = v(); e6 = v(); e7 = v(); e8 = v(); e9 = v();
            f0 = v(); f1 = v(); f2 = v(); f3 = v(); f4 = v(); f5 = v(); f6 = v(); f7 = v(); f8 = v(); f9 = v();
        }
        Node v() { return new Node(null, null, ++gap); }
        long sum() {
            long sum = a0 + a1 + a2 + a3 + a4 + a5 + a6 + a7 + a8 + a9 + b0 + b1 + b2 + b3 + b4 + b5 + b6 + b7 + b8 + b9;
            Object[] all = {c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, d0, d1, d2, d3, d4, d5, d6, d7, d8, d9,
                e0, e1, e2, e3, e4, e5, e6, e7, e8, e9, f0, f1, f2, f3, f4, f5, f6, f7, f8, f9};
            for (Object o : all) sum = sum * 31 + ((Node) o).value;
            return sum;
        }
    }

    static Object sink;
    static void churn() {
        for (int i = 0; i < 1100; i++) {
            sink = new int[500];
            sink = new Node(null, null, -1);
        }
    }

    static int ring() {
        Node last = new Node(null, null, 0), head = last;
        for (int i = 1; i < 15000; i++) head = new Node(head, null, i);
        last.left = head;
        churn();
        int sum = 0;
        for (Node n = head; n != last; n = n.left) sum = sum * 31 + n.value;
        return sum;
    }

    /** The spine alternates sides, so half of the leaves wait on a mark stack whichever field is scanned first. */
    static int comb() {
        Node spine = null;
        for (int i = 0; i < 6000; i++) {
            Node leaf = new Node(null, null, i);
            spine = i % 2 == 0 ? new Node(spine, leaf, 0) : new Node(leaf, spine, 1);
        }
        churn();
        int sum = 0;
        for (Node n = spine; n != null; n = n.value == 0 ? n.left : n.right) {
            sum = sum * 31 + (n.value == 0 ? n.right : n.left).value;
        }
        return sum;
    }

    static int wideArray() {
        Node[] all = new Node[6000];
        for (int i = 0; i < all.length; i++) all[i] = new Node(new Node(null, null, i), null, -i);
        churn();
        int sum = 0;
        for (Node n : all) sum = sum * 31 + n.left.value * 3 + n.value;
        return sum;
    }

    static int nestedArrays() {
        Object[] chain = null;
        for (int i = 0; i < 4000; i++) chain = new Object[] {new int[] {i}, chain, new int[] {-2 * i}};
        churn();
        int sum = 0;
        for (; chain != null; chain = (Object[]) chain[1]) sum = sum * 31 + ((int[]) chain[0])[0] + ((int[]) chain[2])[0];
        return sum;
    }

    static Node tree(int depth) { return depth == 0 ? null : new Node(tree(depth - 1), tree(depth - 1), depth); }
    static int total(Node n) { return n == null ? 1 : total(n.left) * 3 + total(n.right) + n.value; }

    static long cubes() {
        long sum = 0;
        for (int round = 0; round < 60; round++) {
            long[][][] cube = new long[12][10][40 + round];
            for (int i = 0; i < 120; i++) {
                long[] row = cube[i / 10][i % 10];
                sum += row[0] + row[row.length - 1] + row.length;
                row[0] = row[row.length - 1] = i + 1;
            }
            for (long[][] plane : cube) for (long[] row : plane) sum = sum * 3 + row[0];
        }
        return sum;
    }

    public static void main(String[] args) {
        System.out.println("ring " + ring());
        System.out.println("comb " + comb());
        System.out.println("wide " + wideArray());
        System.out.println("nested " + nestedArrays());
        Node tree = tree(12);
        Wider wider = new Wider(5);
        churn();
        System.out.println("tree " + total(tree) + " fields " + wider.sum());
        System.out.println("cubes " + cubes());
    }
}
