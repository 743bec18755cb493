// Objects whose only reference is in an odd place survive collections; churn reuses whatever was wrongly freed.
import java.util.function.Supplier;

public class Main {
    static class Cell implements Cloneable {
        final int id;
        final int[] data = new int[6];
        Cell(int id) { this.id = id; for (int i = 0; i < 6; i++) data[i] = id * 7 + i; }
        public String toString() { return id + ":" + (data[0] + data[5]); }
        String afterChurn() { churn(); return toString(); }
        Cell copy() throws CloneNotSupportedException { return (Cell) clone(); }
    }

    static Object sink;
    /** Allocates more than a 2 MB heap holds, in the sizes that the tests use and in large blocks. */
    static int churn() {
        for (int i = 0; i < 600; i++) {
            sink = new long[480];
            sink = new Cell(-1);
            sink = new byte[i & 63];
        }
        return 0;
    }

    static Cell inStatic;
    static final Object[] IN_TABLE = {null, "literal", null};
    interface Constants { Cell CELL = new Cell(3); }
    enum Slot { ONE; Cell cell; }
    static class Initialising { static Cell cell = new Cell(5); static int after = churn(); }
    static class Carrier extends RuntimeException {
        final Cell cell;
        Carrier(int id) { super("carrier " + id, new Error("cause " + id)); cell = new Cell(id); }
    }
    static class Failing { static { if (churn() == 0) throw new Carrier(6); } }
    static class Building {
        Cell first = new Cell(7);
        int pause = churn();
        Cell second = new Cell(8);
    }
    class Inner { String outer() { return own.toString(); } }
    final Cell own = new Cell(9);

    static void plant() { inStatic = new Cell(1); IN_TABLE[2] = new Cell(2); Slot.ONE.cell = new Cell(4); }
    static Supplier<String> capture(long pad, Cell cell, byte more) { return () -> pad + " " + cell + " " + more; }
    static void inFlight() { try { throw new Carrier(10); } finally { churn(); } }
    static Cell pendingReturn() { try { return new Cell(11); } finally { churn(); } }
    static String many(Cell a, Cell b, long pad, Cell c, Cell d, Cell e, Cell f, int zero) {
        churn();
        return a + " " + b + " " + c + " " + d + " " + e + " " + f;
    }
    static String handlerOnly() {
        Cell cell = new Cell(12);
        try {
            cell = new Cell(13);
            return "" + 1 / churn();
        } catch (ArithmeticException e) {
            churn();
            return cell + e.getMessage();
        }
    }
    static int frames(int depth) {
        Cell mine = new Cell(depth);
        return (depth == 0 ? churn() : frames(depth - 1)) + mine.data[3];
    }
    /** An optimiser may keep only a pointer into the array, or past its end. */
    static long interior() {
        long[] big = new long[20000];
        for (int i = 0; i < big.length; i++) big[i] = i;
        long sum = 0;
        for (int i = 15000; i < 20000; i++) sum += big[i] + (i % 1666 == 0 ? churn() : 0);
        return sum;
    }

    public static void main(String[] args) throws Exception {
        plant();
        int id = Constants.CELL.id;
        Supplier<String> lambda = capture(-1, new Cell(14), (byte) 1), bound = new Cell(15)::toString;
        Inner inner = new Main().new Inner();
        Cell clone = new Cell(16).copy();
        Cell[] cloned = new Cell[] {new Cell(17)}.clone();
        String interned = ("in" + id).intern();
        Integer box = 1000 + id;
        churn();
        System.out.println(inStatic + " " + IN_TABLE[2] + " " + Constants.CELL + " " + Slot.ONE.cell);
        System.out.println(lambda.get() + " " + bound.get() + " " + inner.outer() + " " + clone + " " + cloned[0]);
        System.out.println(interned + (interned == ("in" + id).intern()) + box + Initialising.cell);
        try { inFlight(); } catch (Carrier e) { System.out.println(e.cell + " " + e + " " + e.getCause()); }
        try {
            new Failing();
        } catch (ExceptionInInitializerError e) {
            churn();
            System.out.println(((Carrier) e.getCause()).cell);
        }
        Building building = new Building();
        System.out.println(building.first + " " + building.second + " " + pendingReturn() + " " + handlerOnly());
        System.out.println(
                many(new Cell(20), new Cell(21), 0, new Cell(22), new Cell(23), new Cell(24), new Cell(25), churn()));
        System.out.println(new Cell(26).afterChurn() + new Cell(27) + churn() + new Cell(28));
        System.out.println(frames(100) + " " + interior());
        String name = Cell[].class.getName();
        churn();
        System.out.println(name + Cell[].class.getName() + Slot.valueOf("ONE").cell + args.length);
    }
}
