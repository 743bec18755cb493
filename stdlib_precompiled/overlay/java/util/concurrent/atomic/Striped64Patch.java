package java.util.concurrent.atomic;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Threading;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;

/** On one processor the adders and accumulators never need more than their base. */
@Patch(value = "java.util.concurrent.atomic.Striped64", replacesInitializer = true)
final class Striped64Patch {
    long base;

    private static native long apply(DoubleBinaryOperator function, long bits, double value);

    @Replace
    boolean casBase(long expected, long value) {
        if (base != expected) return false;
        base = value;
        return true;
    }

    @Replace
    long getAndSetBase(long value) {
        long old = base;
        base = value;
        return old;
    }

    /** The index of the thread's cell, if there were cells. */
    @Replace
    static int getProbe() {
        return 0;
    }

    @Replace
    void longAccumulate(long value, LongBinaryOperator function, boolean uncontended, int index) {
        if (Threading.isOn() && function != null) {
            // Another thread may run while the function does.
            long old;
            do old = base;
            while (!casBase(old, function.applyAsLong(old, value)));
            return;
        }
        base = function == null ? base + value : function.applyAsLong(base, value);
    }

    @Replace
    void doubleAccumulate(double value, DoubleBinaryOperator function, boolean uncontended, int index) {
        if (Threading.isOn()) {
            long old;
            do old = base;
            while (!casBase(old, apply(function, old, value)));
            return;
        }
        base = apply(function, base, value);
    }
}
