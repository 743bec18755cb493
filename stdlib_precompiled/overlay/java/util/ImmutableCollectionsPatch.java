package java.util;

import bt.internal.Add;
import bt.internal.Patch;

/** The JVM salts the order of {@code Set.of} and {@code Map.of} anew in each run; here the salt is fixed. */
@Patch(value = "java.util.ImmutableCollections", replacesInitializer = true)
final class ImmutableCollectionsPatch {
    private static final Object EMPTY = new Object();
    static final ImmutableCollections.ListN<?> EMPTY_LIST = (ImmutableCollections.ListN<?>) emptyList(false);
    static final ImmutableCollections.ListN<?> EMPTY_LIST_NULLS = (ImmutableCollections.ListN<?>) emptyList(true);
    static final ImmutableCollections.SetN<?> EMPTY_SET = new ImmutableCollections.SetN<>();
    static final ImmutableCollections.MapN<?, ?> EMPTY_MAP = new ImmutableCollections.MapN<>();

    @Add
    private static Object emptyList(boolean allowsNulls) {
        return new ListNPatch(new Object[0], allowsNulls);
    }

    @Patch("java.util.ImmutableCollections$ListN")
    static final class ListNPatch {
        private ListNPatch(Object[] elements, boolean allowsNulls) {}
    }
}
