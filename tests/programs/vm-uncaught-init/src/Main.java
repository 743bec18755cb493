// The main class's own initialiser fails after its superclass's has run, so main never starts and the exit code is 1.
class Base {
    static { System.out.println("Base"); }
}

public class Main extends Base {
    static int[] table = new int[1];
    static {
        System.out.println("Main");
        table[1] = 1;
    }

    public static void main(String[] args) {
        System.out.println("unreachable");
    }
}
