import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/**
 * Gives each round a loader in which no processor has run, so that no static field outlives a compile. The path never
 * changes, since the parent starts another JVM for other processors.
 */
final class ProcessorLoaders {
    private static final int ROUNDS_PER_LOMBOK = 100;

    private final URL[] path;
    private ProcessorLoader next;
    private List<String> usualClasses;
    private Iterator<String> unprepared = Collections.emptyIterator();
    private ProcessorLoader lombok;
    private int lombokRounds;

    ProcessorLoaders(List<String> uris) throws IOException {
        // The cache would keep a jar open after its loader is closed.
        URLConnection.setDefaultUseCaches("jar", false);
        path = new URL[uris.size()];
        for (int i = 0; i < path.length; i++) path[i] = URI.create(uris.get(i)).toURL();
        next = new ProcessorLoader(path);
    }

    /** The loader is unused until `retire` is called. */
    ProcessorLoader unused() {
        return next;
    }

    /** Lombok is made to stay loaded in an editor, and would otherwise cost every edit a second. */
    ProcessorLoader forLombokAlone() throws IOException {
        if (lombokRounds++ % ROUNDS_PER_LOMBOK == 0) {
            if (lombok != null) lombok.close();
            lombok = new ProcessorLoader(path);
        }
        return lombok;
    }

    void retire(ProcessorLoader used) throws IOException {
        if (used != next) return;
        // Verifying a class loads others, so a list that was taken from prepared loaders would keep growing.
        if (usualClasses == null) usualClasses = used.definedClasses();
        unprepared = usualClasses.iterator();
        next = new ProcessorLoader(path);
        used.close();
    }

    boolean hasIdleWork() {
        return unprepared.hasNext();
    }

    void doSomeIdleWork() {
        next.prepare(unprepared.next());
    }
}
