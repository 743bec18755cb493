package java.lang;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.PerCallSite;
import bt.internal.Replace;
import bt.internal.Vm;

@Patch("java.lang.Enum")
abstract class EnumPatch {
    @Replace
    @Override
    public final int hashCode() {
        return Vm.identityHash(this);
    }

    @Replace
    @PerCallSite
    public final Class<?> getDeclaringClass() {
        Class<?> own = Vm.classOf(this);
        Class<?> parent = Vm.superclass(own);
        return parent == Enum.class ? own : parent;
    }

    /** Searches the constants, since a map of them would take more memory than it saves time. */
    @Replace
    @PerCallSite
    public static <T extends Enum<T>> T valueOf(Class<T> type, String name) {
        T[] constants = type.getEnumConstants();
        if (constants != null) {
            for (T constant : constants) {
                if (constant.name().equals(name)) {
                    return constant;
                }
            }
        }
        throw noConstant(type, constants != null, name);
    }

    @Add
    private static RuntimeException noConstant(Class<?> type, boolean isEnum, String name) {
        if (!isEnum) {
            return new IllegalArgumentException(type.getName() + " is not an enum class");
        }
        if (name == null) {
            return new NullPointerException("Name is null");
        }
        return new IllegalArgumentException("No enum constant " + type.getCanonicalName() + "." + name);
    }
}
