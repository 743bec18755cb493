package java.util;

import bt.internal.Unsupported;
import java.util.function.Function;
import java.util.function.IntFunction;
import jdk.internal.access.JavaUtilCollectionAccess;

/** Lets streams wrap an array in an immutable list without copying it. */
final class CollectionAccess implements JavaUtilCollectionAccess {
    @Override
    public <E> List<E> listFromTrustedArray(Object[] elements) {
        return ImmutableCollections.listFromTrustedArray(elements);
    }

    @Override
    public <E> List<E> listFromTrustedArrayNullsAllowed(Object[] elements) {
        return ImmutableCollections.listFromTrustedArrayNullsAllowed(elements);
    }

    @Override
    @Unsupported("stable values are a preview feature")
    public native <E> List<E> stableList(int size, IntFunction<? extends E> mapper);

    @Override
    @Unsupported("stable values are a preview feature")
    public native <K, V> Map<K, V> stableMap(Set<K> keys, Function<? super K, ? extends V> mapper);
}
