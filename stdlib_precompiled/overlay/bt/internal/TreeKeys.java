package bt.internal;

/** Orders the keys of a hash table's crowded bucket, without the generic signatures that the library consults. */
public final class TreeKeys {
    private TreeKeys() {}

    /** The class of the key if that itself declares to be Comparable, or else null. */
    public static Class<?> comparableClass(Object key) {
        if (!(key instanceof Comparable)) return null;
        Class<?> type = key.getClass(), declared;
        for (int i = 0; (declared = Vm.superinterface(type, i)) != null; i++) {
            if (declared == Comparable.class) return type;
        }
        return null;
    }

    /** 0 where the two have no order. */
    @SuppressWarnings("unchecked")
    public static int compare(Class<?> type, Object key, Object other) {
        if (other == null || other.getClass() != type) return 0;
        try {
            return ((Comparable<Object>) key).compareTo(other);
        } catch (ClassCastException comparableToAnotherClass) {
            return 0;
        }
    }
}
