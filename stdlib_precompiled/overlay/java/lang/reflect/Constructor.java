package java.lang.reflect;

import bt.internal.Vm;

/** A constructor without parameters. */
public final class Constructor<T> extends Executable {
    private final Class<T> owner;

    private Constructor(Class<T> owner) {
        this.owner = owner;
    }

    /** For {@link Class#getConstructor} and {@link Class#getDeclaredConstructor}. */
    static <T> Constructor<T> find(Class<T> owner, Class<?>[] parameters, boolean publicOnly)
            throws NoSuchMethodException {
        if (parameters != null && parameters.length > 0) {
            throw new UnsupportedOperationException("reflection finds only constructors without parameters");
        }
        if (!isDeclaredBy(owner) || publicOnly && !Modifier.isPublic(modifiersIn(owner))) {
            throw missingFrom(owner);
        }
        return new Constructor<>(owner);
    }

    private static boolean isDeclaredBy(Class<?> owner) {
        return (Vm.classFlags(owner) & Vm.CONSTRUCTIBLE) != 0;
    }

    private static int modifiersIn(Class<?> owner) {
        return Vm.classFlags(owner) >>> Vm.CONSTRUCTOR_SHIFT;
    }

    private static NoSuchMethodException missingFrom(Class<?> owner) {
        return new NoSuchMethodException(owner.getName() + ".<init>()");
    }

    /** For {@link Class#newInstance}, which lets even checked exceptions of the constructor through. */
    @SuppressWarnings("unchecked")
    static <T, X extends Throwable> T instantiate(Class<T> owner) throws InstantiationException, X {
        if (!isDeclaredBy(owner)) {
            throw (X) new InstantiationException(owner.getName()).initCause(missingFrom(owner));
        }
        Object instance;
        try {
            instance = Vm.construct(owner);
        } catch (Throwable thrown) {
            throw (X) thrown;
        }
        if (instance == null) {
            throw new InstantiationException();
        }
        return (T) instance;
    }

    @SuppressWarnings("unchecked")
    public T newInstance(Object... arguments)
            throws InstantiationException, IllegalAccessException, InvocationTargetException {
        Vm.initialize(owner);
        if (arguments != null && arguments.length > 0) {
            throw new IllegalArgumentException("wrong number of arguments: " + arguments.length + " expected: 0");
        }
        Object instance;
        try {
            instance = Vm.construct(owner);
        } catch (Throwable thrown) {
            throw new InvocationTargetException(thrown);
        }
        if (instance == null) {
            throw new InstantiationException();
        }
        return (T) instance;
    }

    @Override
    public Class<T> getDeclaringClass() {
        return owner;
    }

    @Override
    public String getName() {
        return owner.getName();
    }

    @Override
    public int getModifiers() {
        return modifiersIn(owner);
    }

    /** Leaves out the {@code throws} clause, which an image does not record. */
    @Override
    public String toString() {
        int modifiers = getModifiers();
        String access = Modifier.isPublic(modifiers) ? "public " : Modifier.isPrivate(modifiers) ? "private " : "";
        return (Modifier.isProtected(modifiers) ? "protected " : access) + getName() + "()";
    }

    @Override
    public Class<?>[] getParameterTypes() {
        return new Class<?>[0];
    }

    @Override
    public int getParameterCount() {
        return 0;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Constructor<?> constructor && constructor.owner == owner;
    }

    @Override
    public int hashCode() {
        return getName().hashCode();
    }
}
