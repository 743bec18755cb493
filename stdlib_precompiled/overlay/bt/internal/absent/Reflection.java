package bt.internal.absent;

import bt.internal.Patch;
import bt.internal.Unsupported;

/** What reaches members or classes by name. Each fails the build where a program enters it. */
final class Reflection {
    private static final String NO_SERIALIZATION = "there is no serialization";
    private static final String NO_HANDLES = "there are no method handles at run time; use a lambda";

    private Reflection() {}

    @Patch(value = "java.io.ObjectInputStream", replacesInitializer = true)
    @Unsupported(NO_SERIALIZATION)
    static final class ObjectInputStreamPatch {}

    @Patch(value = "java.io.ObjectOutputStream", replacesInitializer = true)
    @Unsupported(NO_SERIALIZATION)
    static final class ObjectOutputStreamPatch {}

    @Patch(value = "java.io.ObjectStreamClass", replacesInitializer = true)
    @Unsupported(NO_SERIALIZATION)
    static final class ObjectStreamClassPatch {}

    @Patch(value = "java.lang.invoke.MethodHandles", replacesInitializer = true)
    @Unsupported(NO_HANDLES)
    static final class MethodHandlesPatch {}

    @Patch(value = "java.lang.invoke.MethodHandles$Lookup", replacesInitializer = true)
    @Unsupported(NO_HANDLES)
    static final class LookupPatch {}

    @Patch(value = "java.lang.invoke.MethodHandle", replacesInitializer = true)
    @Unsupported(NO_HANDLES)
    static final class MethodHandlePatch {}

    @Patch(value = "java.lang.invoke.MethodType", replacesInitializer = true)
    @Unsupported(NO_HANDLES)
    static final class MethodTypePatch {}

    @Patch(value = "java.lang.invoke.LambdaMetafactory", replacesInitializer = true)
    @Unsupported(NO_HANDLES)
    static final class LambdaMetafactoryPatch {}

    /** Keeps its initialiser, so that reading one of its constants fails too. */
    @Patch("jdk.internal.misc.Unsafe")
    @Unsupported("there is no access to raw memory")
    static final class UnsafePatch {}

    @Patch(value = "java.util.ServiceLoader", replacesInitializer = true)
    @Unsupported("no classes are loaded at run time; create the provider directly")
    static final class ServiceLoaderPatch {}
}
