/** Builds and drops binary trees while one stays alive. */
public class Main {
    static final int ROUNDS = 100;

    final Main left, right;

    Main(Main left, Main right) {
        this.left = left;
        this.right = right;
    }

    static Main build(int depth) {
        return depth == 0 ? new Main(null, null) : new Main(build(depth - 1), build(depth - 1));
    }

    int count() {
        return left == null ? 1 : 1 + left.count() + right.count();
    }

    public static void main(String[] args) {
        Main lasting = build(9);
        int result = 0;
        for (int round = 0; round < ROUNDS; round++) result = result * 31 + build(6 + round % 5).count();
        System.out.println(result + lasting.count() & 0x7fffffff);
    }
}
