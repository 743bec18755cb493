package java.lang;

import bt.internal.Unsupported;
import bt.internal.Vm;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Enumeration;
import java.util.Objects;

/** There is one loader. It finds the classes that {@code keep} entries name, and the resources of the image. */
public abstract class ClassLoader {
    static final String NO_URLS = "a resource has no URL in firmware; use getResourceAsStream";
    private static final String NO_LOADING = "firmware cannot load classes at run time";

    private static final class Application extends ClassLoader {
        Application() {
            super(true);
        }
    }

    private static ClassLoader application;

    /** The parameter only tells this constructor from those that a program could call. */
    private ClassLoader(boolean builtIn) {}

    @Unsupported(NO_LOADING)
    protected ClassLoader() {}

    @Unsupported(NO_LOADING)
    protected ClassLoader(ClassLoader parent) {}

    @Unsupported(NO_LOADING)
    protected ClassLoader(String name, ClassLoader parent) {}

    public static ClassLoader getSystemClassLoader() {
        if (application == null) {
            application = new Application();
        }
        return application;
    }

    public String getName() {
        return "app";
    }

    /** Null, which stands for the loader of the class library. */
    public final ClassLoader getParent() {
        return null;
    }

    public Class<?> loadClass(String name) throws ClassNotFoundException {
        return findKept(name);
    }

    static Class<?> findKept(String name) throws ClassNotFoundException {
        Objects.requireNonNull(name);
        Class<?> type;
        for (int i = 0; (type = Vm.keptClass(i)) != null; i++) {
            if (type.getName().equals(name)) {
                return type;
            }
        }
        throw new ClassNotFoundException(name);
    }

    public InputStream getResourceAsStream(String name) {
        return getSystemResourceAsStream(name);
    }

    public static InputStream getSystemResourceAsStream(String name) {
        String path = withoutDots(name), candidate;
        for (int i = 0; (candidate = Vm.resourceName(i)) != null; i++) {
            if (candidate.equals(path)) {
                return new ResourceStream(Vm.resource(i));
            }
        }
        return null;
    }

    /** Resolves the segments {@code .} and {@code ..}, as a folder on the class path does. */
    private static String withoutDots(String name) {
        String path = "/".concat(name);
        for (int at; (at = path.indexOf("/./")) >= 0; ) {
            path = path.part(0, at).concat(path.part(at + 2, path.length()));
        }
        for (int at; (at = path.indexOf("/../")) > 0; ) {
            path = path.part(0, path.lastIndexOf("/", at - 1)).concat(path.part(at + 3, path.length()));
        }
        return path.part(1, path.length());
    }

    @Unsupported(NO_URLS)
    public native URL getResource(String name);

    @Unsupported(NO_URLS)
    public native Enumeration<URL> getResources(String name) throws IOException;

    @Unsupported(NO_URLS)
    public static native URL getSystemResource(String name);

    @Unsupported(NO_URLS)
    public static native Enumeration<URL> getSystemResources(String name) throws IOException;

    @Unsupported(NO_LOADING)
    public static native ClassLoader getPlatformClassLoader();

    @Unsupported(NO_LOADING)
    protected static native boolean registerAsParallelCapable();
}
