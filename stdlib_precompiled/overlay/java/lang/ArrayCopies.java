package java.lang;

import bt.internal.PerCallSite;
import bt.internal.Vm;

/** The checks of {@link System#arraycopy}, in the order and with the messages of the JVM. */
final class ArrayCopies {
    private ArrayCopies() {}

    /** How many of the elements can be copied before one does not fit the target. Throws for any other fault. */
    @PerCallSite
    static int fittingCount(Object source, int from, Object target, int to, int count) {
        if (source == null || target == null) {
            throw new NullPointerException();
        }
        boolean allFit = Vm.elementsFit(source, target);
        if (!allFit && !(source instanceof Object[] && target instanceof Object[])) {
            throw new ArrayStoreException("arraycopy: " + kindFault(source, target));
        }
        if ((from | to | count) < 0 || count > Vm.arrayLength(source) - from || count > Vm.arrayLength(target) - to) {
            throw new ArrayIndexOutOfBoundsException("arraycopy: " + rangeFault(source, from, target, to, count));
        }
        if (!allFit && source instanceof Object[] elements) {
            Class<?> wanted = component(target);
            for (int i = 0; i < count; i++) {
                Object element = elements[from + i];
                if (element != null && !Vm.isInstance(element, wanted)) {
                    return i;
                }
            }
        }
        return count;
    }

    static ArrayStoreException elementFault(Object source, Object target) {
        Class<?> offered = component(source), wanted = component(target);
        String from = Vm.className(offered), to = Vm.className(wanted);
        String fault = Vm.isSubtype(wanted, offered)
                ? "element type mismatch: can not cast one of the elements of " + from
                        + "[] to the type of the destination array, " + to
                : mismatch(from, to);
        return new ArrayStoreException("arraycopy: " + fault);
    }

    private static String kindFault(Object source, Object target) {
        boolean sourceIsArray = Vm.isArray(source);
        if (sourceIsArray && Vm.isArray(target)) {
            return mismatch(elementKind(source), elementKind(target));
        }
        String name = Vm.className(Vm.classOf(sourceIsArray ? target : source));
        return side(!sourceIsArray) + " type " + name + " is not an array";
    }

    private static String rangeFault(Object source, int from, Object target, int to, int count) {
        boolean negative = (from | to) < 0;
        if (!negative && count < 0) {
            return "length " + count + " is negative";
        }
        boolean inSource = negative ? from < 0 : count > Vm.arrayLength(source) - from;
        Object array = inSource ? source : target;
        int index = inSource ? from : to;
        StringBuilder text = new StringBuilder().append(negative ? "" : "last ");
        text.append(side(inSource)).append(" index ");
        if (!negative && (index += count) < 0) {
            // The end is an unsigned number: print all but its last digit first.
            int tens = (index >>> 1) / 5;
            text.append(tens);
            index -= tens * 10;
        }
        text.append(index).append(" out of bounds for ").append(elementKind(array));
        return text.append("[").append(Vm.arrayLength(array)).append("]").toString();
    }

    private static String mismatch(String from, String to) {
        return "type mismatch: can not copy " + from + "[] into " + to + "[]";
    }

    private static String side(boolean source) {
        return source ? "source" : "destination";
    }

    private static String elementKind(Object array) {
        return array instanceof Object[] ? "object array" : Vm.className(component(array));
    }

    private static Class<?> component(Object array) {
        return Vm.componentType(Vm.classOf(array));
    }
}
