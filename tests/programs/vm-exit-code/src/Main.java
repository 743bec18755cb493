// System.exit from an initialiser deep in try blocks: no handler or finally runs, and an unfinished line is kept.
public class Main {
    static class Quitter {
        static int value = 1;
        static {
            System.out.print("no newline");
            System.exit(256 + 42);
        }
    }

    static void descend(int depth) {
        try (AutoCloseable resource = () -> System.out.println("closed")) {
            if (depth == 0) System.out.println(Quitter.value);
            else descend(depth - 1);
        } catch (Throwable t) {
            System.out.println("caught");
        } finally {
            System.out.println("finally");
        }
    }

    public static void main(String[] args) {
        System.out.println("start");
        descend(3);
    }
}
