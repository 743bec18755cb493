package java.lang.reflect;

import bt.internal.Vm;

/** The constructor without parameters of a class that a {@code keep} entry names. */
public final class Constructor<T> extends Executable {
    private final Class<T> owner;

    private Constructor(Class<T> owner) {
        this.owner = owner;
    }

    /** For {@link Class#getConstructor} and {@link Class#getDeclaredConstructor}. */
    static <T> Constructor<T> find(Class<T> owner, Class<?>[] parameters) throws NoSuchMethodException {
        if (parameters != null && parameters.length > 0) {
            throw new UnsupportedOperationException("reflection finds only constructors without parameters");
        }
        if (owner.isInterface() || owner.isArray() || owner.isPrimitive()) {
            throw new NoSuchMethodException(owner.getName() + ".<init>()");
        }
        return new Constructor<>(owner);
    }

    /** For {@link Class#newInstance}, which lets even checked exceptions of the constructor through. */
    @SuppressWarnings("unchecked")
    static <T, X extends Throwable> T instantiate(Class<T> owner) throws InstantiationException, X {
        checkKept(owner);
        Object instance;
        try {
            instance = Vm.construct(owner);
        } catch (Throwable thrown) {
            throw (X) thrown;
        }
        if (instance == null) {
            throw new InstantiationException(owner.getName());
        }
        return (T) instance;
    }

    @SuppressWarnings("unchecked")
    public T newInstance(Object... arguments)
            throws InstantiationException, IllegalAccessException, InvocationTargetException {
        checkKept(owner);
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

    private static void checkKept(Class<?> owner) {
        Class<?> kept;
        for (int i = 0; (kept = Vm.keptClass(i)) != owner; i++) {
            if (kept == null) {
                throw new UnsupportedOperationException(
                        "add " + owner.getName() + " to `keep` in bt.toml to construct it by reflection");
            }
        }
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
