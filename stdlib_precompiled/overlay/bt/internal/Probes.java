package bt.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Objects;

/**
 * What a jar calls in place of reflection where it is ready for the answer "not found". The linker makes the
 * change. An image holds only what its program reaches, so that answer is true of it.
 */
public class Probes {
    private static final String NO_MEMBERS = " (an image does not describe the members of its classes)";

    private Probes() {}

    /** The linker calls something else where the class may be there. */
    public static Class<?> forName(String name) throws ClassNotFoundException {
        throw new ClassNotFoundException(Objects.requireNonNull(name));
    }

    /** Likewise. */
    public static Class<?> forName(String name, boolean initialize, ClassLoader loader) throws ClassNotFoundException {
        throw new ClassNotFoundException(Objects.requireNonNull(name));
    }

    public static Class<?> loadClass(ClassLoader loader, String name) throws ClassNotFoundException {
        return forName(name, false, Objects.requireNonNull(loader));
    }

    public static Method getMethod(Class<?> owner, String name, Class<?>[] parameters) throws NoSuchMethodException {
        throw new NoSuchMethodException(name.concat(NO_MEMBERS));
    }

    public static Field getField(Class<?> owner, String name) throws NoSuchFieldException {
        throw new NoSuchFieldException(name.concat(NO_MEMBERS));
    }
}
