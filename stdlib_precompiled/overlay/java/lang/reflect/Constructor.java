package java.lang.reflect;

import bt.internal.Vm;

/** A constructor without parameters. Whether the class has one shows only when it is called. */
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
        if (hasNoConstructors(owner)) {
            throw new NoSuchMethodException(owner.getName() + ".<init>()");
        }
        return new Constructor<>(owner);
    }

    private static boolean hasNoConstructors(Class<?> type) {
        return type.isInterface() || type.isArray() || type.isPrimitive();
    }

    /** For {@link Class#newInstance}, which lets even checked exceptions of the constructor through. */
    @SuppressWarnings("unchecked")
    static <T, X extends Throwable> T instantiate(Class<T> owner) throws InstantiationException, X {
        Object instance;
        try {
            instance = Vm.construct(owner);
        } catch (Throwable thrown) {
            throw (X) thrown;
        }
        if (instance == null) {
            // An abstract class has a constructor, so the JVM finds the fault later and gives no name.
            boolean isAbstractClass = Modifier.isAbstract(owner.getModifiers()) && !hasNoConstructors(owner);
            throw new InstantiationException(isAbstractClass ? null : owner.getName());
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
