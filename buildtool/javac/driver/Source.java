import java.net.URI;
import java.net.URISyntaxException;
import javax.tools.SimpleJavaFileObject;

/** A source that the parent has read and decoded, so neither its name nor its text depends on the locale. */
final class Source extends SimpleJavaFileObject {
    final String path;
    private final String text;

    Source(String path, String text) {
        super(uri(path), Kind.SOURCE);
        this.path = path;
        this.text = text;
    }

    static URI uri(String path) {
        try {
            return new URI("project", null, "/project/".concat(path), null);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(e);
        }
    }

    @Override
    public String getName() {
        return path;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
    }
}
