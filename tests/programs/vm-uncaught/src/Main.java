// An uncaught checked throwable runs every finally on its way out, keeps earlier output and exits with 1.
public class Main {
    static class Custom extends Throwable {
        @Override public String getMessage() { return "computed message"; }
    }

    static void descend(int depth) throws Custom {
        try {
            if (depth == 0) throw new Custom();
            descend(depth - 1);
        } catch (Exception | Error e) {
            System.out.println("wrong handler");
        } finally {
            System.out.print("finally " + depth + " ");
        }
    }

    public static void main(String[] args) throws Throwable {
        descend(3);
        System.out.println("unreachable");
    }
}
