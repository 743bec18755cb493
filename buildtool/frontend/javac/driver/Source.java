import java.net.URI;
import java.net.URISyntaxException;
import java.text.Normalizer;
import javax.tools.SimpleJavaFileObject;

/** A source that the parent has read and decoded, so neither its name nor its text depends on the locale. */
final class Source extends SimpleJavaFileObject {
    final String path;
    private final String text;

    Source(String path, URI uri, String text) {
        super(uri, Kind.SOURCE);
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

    /** macOS may store an accented letter of a file's name as a letter and an accent. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
        return super.isNameCompatible(simpleName, kind)
                || super.isNameCompatible(Normalizer.normalize(simpleName, Normalizer.Form.NFD), kind);
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
    }
}
