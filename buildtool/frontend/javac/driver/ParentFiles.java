import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;

/** Takes the class path from the parent and hands class files back to it. */
final class ParentFiles extends ForwardingJavaFileManager<JavaFileManager> {
    // Shared, because a package may list thousands of classes and parsing a URI for each is slow.
    private static final URI CLASS_URI = Source.uri("class");

    private final Parent parent;

    ParentFiles(JavaFileManager jdkFiles, Parent parent) {
        super(jdkFiles);
        this.parent = parent;
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        if (location != StandardLocation.CLASS_PATH) return super.list(location, packageName, kinds, recurse);
        List<JavaFileObject> files = new ArrayList<>();
        if (!kinds.contains(JavaFileObject.Kind.CLASS)) return files;
        String prefix = packageName.isEmpty() ? "" : packageName + ".";
        for (String name : Channel.text(parent.ask("list", packageName.replace('.', '/'))[0]).split("/")) {
            if (!name.isEmpty()) files.add(new ClassFile(prefix.concat(name), null));
        }
        return files;
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return file instanceof ClassFile own ? own.binaryName : super.inferBinaryName(location, file);
    }

    @Override
    public boolean isSameFile(FileObject a, FileObject b) {
        return a.equals(b);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
            Location location, String binaryName, JavaFileObject.Kind kind, FileObject source) {
        return new ClassFile(binaryName, source);
    }

    private final class ClassFile extends SimpleJavaFileObject {
        private final String binaryName;
        private final FileObject source;

        ClassFile(String binaryName, FileObject source) {
            super(CLASS_URI, Kind.CLASS);
            this.binaryName = binaryName;
            this.source = source;
        }

        private String internalName() {
            return binaryName.replace('.', '/');
        }

        @Override
        public String getName() {
            return internalName() + ".class";
        }

        @Override
        public URI toUri() {
            return Source.uri(getName());
        }

        @Override
        public InputStream openInputStream() {
            return new ByteArrayInputStream(parent.ask("read", internalName())[0]);
        }

        @Override
        public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
                @Override
                public void close() {
                    parent.tell("class", source.getName(), internalName(), ParameterFlags.withoutFinal(toByteArray()));
                }
            };
        }
    }
}
