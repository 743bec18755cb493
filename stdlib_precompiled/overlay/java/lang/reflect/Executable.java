package java.lang.reflect;

import bt.internal.Unsupported;

/** The only instances are constructors without parameters. */
public abstract class Executable extends AccessibleObject implements Member, GenericDeclaration {
    Executable() {}

    public abstract Class<?>[] getParameterTypes();

    public abstract int getParameterCount();

    @Override
    @Unsupported("an image does not describe the members of its classes")
    public native boolean isSynthetic();

    @Override
    @Unsupported("an image does not hold generic signatures")
    public native TypeVariable<?>[] getTypeParameters();
}
