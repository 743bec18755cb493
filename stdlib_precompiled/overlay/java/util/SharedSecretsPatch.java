package java.util;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;
import jdk.internal.access.JavaUtilCollectionAccess;

/** Of the library's back doors between packages, only the one to the immutable collections is open. */
@Patch(value = "jdk.internal.access.SharedSecrets", replacesInitializer = true)
@Unsupported("it needs the internals of the JVM")
final class SharedSecretsPatch {
    @Replace
    public static JavaUtilCollectionAccess getJavaUtilCollectionAccess() {
        return new CollectionAccess();
    }
}
