package java.util;

/** An array that {@code Arrays.deepToString} is printing, and the arrays around it. */
final class Nesting {
    final Object[] array;
    final Nesting outer;

    Nesting(Object[] array, Nesting outer) {
        this.array = array;
        this.outer = outer;
    }
}
