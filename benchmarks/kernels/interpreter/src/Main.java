/** Evaluates an expression tree through virtual calls. */
public class Main {
    static final int ROUNDS = 600;
    static int seed = 1;

    abstract static class Node {
        abstract int evaluate(int[] variables);
    }

    static final class Constant extends Node {
        final int value;
        Constant(int value) { this.value = value; }
        int evaluate(int[] variables) { return value; }
    }

    static final class Variable extends Node {
        final int index;
        Variable(int index) { this.index = index; }
        int evaluate(int[] variables) { return variables[index]; }
    }

    abstract static class Binary extends Node {
        final Node left, right;
        Binary(Node left, Node right) { this.left = left; this.right = right; }
    }

    static final class Sum extends Binary {
        Sum(Node left, Node right) { super(left, right); }
        int evaluate(int[] variables) { return left.evaluate(variables) + right.evaluate(variables); }
    }

    static final class Product extends Binary {
        Product(Node left, Node right) { super(left, right); }
        int evaluate(int[] variables) { return left.evaluate(variables) * right.evaluate(variables); }
    }

    static final class Least extends Binary {
        Least(Node left, Node right) { super(left, right); }
        int evaluate(int[] variables) { return Math.min(left.evaluate(variables), right.evaluate(variables)); }
    }

    static Node build(int depth) {
        int choice = (seed = seed * 1103515245 + 12345) >>> 16;
        if (depth == 0) return choice % 2 == 0 ? new Constant(choice) : new Variable(choice >> 1 & 3);
        Node left = build(depth - 1), right = build(depth - 1);
        return choice % 3 == 0 ? new Sum(left, right) : choice % 3 == 1 ? new Product(left, right) : new Least(left, right);
    }

    public static void main(String[] args) {
        Node root = build(8);
        int[] variables = {1, 2, 3, 4};
        int result = 0;
        for (int round = 0; round < ROUNDS; round++) {
            variables[round & 3] = round;
            result = result * 31 + root.evaluate(variables);
        }
        System.out.println(result & 0x7fffffff);
    }
}
