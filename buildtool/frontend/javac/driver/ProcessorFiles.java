import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;

/** Keeps what annotation processors write for the parent, and asks it for the resources that they read. */
final class ProcessorFiles extends ForwardingJavaFileManager<JavaFileManager> {
    /** Once this is false, a new class file is javac's own. */
    boolean isProcessing = true;

    private final Request request;
    private final Parent parent;
    private final Map<String, ByteArrayOutputStream> written = new TreeMap<>();

    ProcessorFiles(JavaFileManager files, Request request, Parent parent) {
        super(files);
        this.request = request;
        this.parent = parent;
    }

    boolean hasWritten(String path) {
        return written.containsKey(path);
    }

    /** Sends all that was written to the parent. */
    void deliver() {
        written.forEach((path, content) -> parent.tell("generated", path, content.toByteArray()));
    }

    @Override
    public JavaFileObject getJavaFileForOutput(Location location, String binaryName, Kind kind, FileObject source)
            throws IOException {
        if (!isProcessing) return super.getJavaFileForOutput(location, binaryName, kind, source);
        return new Output(location, binaryName.replace('.', '/') + kind.extension, kind);
    }

    @Override
    public FileObject getFileForOutput(Location location, String packageName, String name, FileObject source) {
        return new Output(location, join(packageName, name), Kind.OTHER);
    }

    @Override
    public FileObject getFileForInput(Location location, String packageName, String name) throws IOException {
        if (location != StandardLocation.CLASS_PATH && location != StandardLocation.SOURCE_PATH) {
            return super.getFileForInput(location, packageName, name);
        }
        String scope = location == StandardLocation.CLASS_PATH ? "class path" : "project";
        byte[][] found = parent.ask("resource", scope, join(packageName, name));
        if (found.length == 0) return null;
        return new Content(request.locate(Channel.text(found[0])), Kind.OTHER) {
            @Override
            byte[] bytes() {
                return found[1];
            }
        };
    }

    private static String join(String packageName, String name) {
        String joined = packageName.isEmpty() ? name : packageName.replace('.', '/') + "/" + name;
        for (String part : joined.split("[/\\\\]", -1)) {
            if (part.isEmpty() || part.equals(".") || part.equals("..") || part.contains(":")) {
                throw new IllegalArgumentException("Invalid relative name: " + name);
            }
        }
        return joined.replace('\\', '/');
    }

    private abstract static class Content extends SimpleJavaFileObject {
        Content(URI uri, Kind kind) {
            super(uri, kind);
        }

        abstract byte[] bytes() throws IOException;

        @Override
        public InputStream openInputStream() throws IOException {
            return new ByteArrayInputStream(bytes());
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) throws IOException {
            return Channel.text(bytes());
        }

        /** javac refuses to let a file be written twice, and goes by this. */
        @Override
        public boolean equals(Object other) {
            return other instanceof Content content && uri.equals(content.uri);
        }

        @Override
        public int hashCode() {
            return uri.hashCode();
        }
    }

    private String pathOf(Location location, String name) {
        return request.value(location == StandardLocation.CLASS_OUTPUT ? "classes" : "sources") + name;
    }

    private final class Output extends Content {
        private final Location location;
        private final String name;
        private final String path;

        Output(Location location, String name, Kind kind) {
            super(request.locate(pathOf(location, name)), kind);
            this.location = location;
            this.name = name;
            path = pathOf(location, name);
        }

        @Override
        public String getName() {
            return path;
        }

        /** Maven copies the project's resources into the class folder first, and processors look for them there. */
        @Override
        byte[] bytes() throws IOException {
            if (hasWritten(path)) return written.get(path).toByteArray();
            if (location == StandardLocation.CLASS_OUTPUT) {
                byte[][] found = parent.ask("resource", "project", name);
                if (found.length > 0) return found[1];
            }
            throw new NoSuchFileException(path);
        }

        @Override
        public OutputStream openOutputStream() {
            written.put(path, new ByteArrayOutputStream());
            return written.get(path);
        }

        @Override
        public Writer openWriter() {
            return new OutputStreamWriter(openOutputStream(), StandardCharsets.UTF_8);
        }

        @Override
        public boolean delete() {
            return written.remove(path) != null;
        }
    }
}
