import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;

/** Loads annotation processors, which see the JDK but not the driver, and notes what they want of javac itself. */
final class ProcessorLoader extends URLClassLoader {
    /** The classes of javac's own interfaces and internals that were asked for. */
    final Set<String> javacClasses = new ConcurrentSkipListSet<>();
    /** It is set while Lombok runs, whose ways are known. */
    volatile boolean isUnobserved;

    private final ConcurrentLinkedQueue<String> defined = new ConcurrentLinkedQueue<>();

    ProcessorLoader(URL[] path) {
        super(path, getPlatformClassLoader());
    }

    List<String> definedClasses() {
        return List.copyOf(defined);
    }

    /** Reads and verifies a class ahead of its use. None of its code runs. */
    void prepare(String name) {
        try {
            // The JVM links a class before it lists the constructors.
            Class.forName(name, false, this).getDeclaredConstructors();
        } catch (ClassNotFoundException | LinkageError e) {
            // If the class is needed, the processor meets the same fault.
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        boolean isJavac = name.startsWith("com.sun.source.") || name.startsWith("com.sun.tools.javac.");
        if (isJavac && !isUnobserved) javacClasses.add(name);
        return super.loadClass(name, resolve);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        Class<?> found = super.findClass(name);
        defined.add(name);
        return found;
    }
}
