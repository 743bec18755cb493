package bt.internal;

import java.lang.reflect.Constructor;

/** Opens package-private methods to Class. */
@Patch("java.lang.reflect.Constructor")
public final class ConstructorAccess {
    public static native <T> Constructor<T> find(Class<T> owner, Class<?>[] parameters, boolean publicOnly)
            throws NoSuchMethodException;

    public static native <T> T instantiate(Class<T> owner) throws InstantiationException;
}
