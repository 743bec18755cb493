package java.nio;

import bt.internal.Patch;
import bt.internal.Replace;

/** Every target is little-endian. */
@Patch(value = "java.nio.ByteOrder", replacesInitializer = true)
final class ByteOrderPatch {
    public static final ByteOrderPatch BIG_ENDIAN = new ByteOrderPatch("BIG_ENDIAN");
    public static final ByteOrderPatch LITTLE_ENDIAN = new ByteOrderPatch("LITTLE_ENDIAN");

    private ByteOrderPatch(String name) {}

    @Replace
    public static ByteOrderPatch nativeOrder() {
        return LITTLE_ENDIAN;
    }
}
