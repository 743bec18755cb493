package java.util;

import bt.internal.Vm;

/** The constants of each enum, kept once so that its sets and maps share the array. */
final class EnumUniverse {
    private static EnumUniverse last;

    private final Class<?> type;
    private final Object[] constants;
    private final EnumUniverse earlier = last;

    private EnumUniverse(Class<?> type, Object[] constants) {
        this.type = type;
        this.constants = constants;
    }

    /** Null unless the type is an enum. */
    static Enum<?>[] of(Class<?> type) {
        if (type == null) throw new NullPointerException();
        for (EnumUniverse known = last; known != null; known = known.earlier) {
            if (known.type == type) return (Enum<?>[]) known.constants;
        }
        Object[] constants = Vm.enumConstants(type);
        last = new EnumUniverse(type, constants);
        return (Enum<?>[]) constants;
    }
}
