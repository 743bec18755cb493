import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;

/** Lists each package of the JDK once. Every round asks anew, which would be a quarter of the time of a small one. */
final class JdkFiles extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<List<Object>, List<JavaFileObject>> listings = new HashMap<>();
    private final Map<JavaFileObject, String> binaryNames = new IdentityHashMap<>();

    JdkFiles(JavaFileManager standard) {
        super(standard);
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        // A location goes by its name, since javac may make another object for it in each round.
        List<Object> key = List.of(location.getName(), packageName, Set.copyOf(kinds), recurse);
        List<JavaFileObject> files = listings.get(key);
        if (files == null) {
            files = new ArrayList<>();
            for (JavaFileObject file : super.list(location, packageName, kinds, recurse)) {
                files.add(file);
                binaryNames.put(file, super.inferBinaryName(location, file));
            }
            listings.put(key, files);
        }
        return files;
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        String known = binaryNames.get(file);
        return known != null ? known : super.inferBinaryName(location, file);
    }
}
