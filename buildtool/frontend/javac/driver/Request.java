import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the parent asks for: settings of the form KEY=VALUE, which conversation.py lists, and sources. */
final class Request {
    final List<Source> sources = new ArrayList<>();
    private final List<String> settings = new ArrayList<>();
    private final Path project;

    Request(byte[][] settings, byte[][] pathsAndTexts) {
        for (byte[] setting : settings) this.settings.add(Channel.text(setting));
        project = hasProcessors() ? Path.of(URI.create(value("project"))) : null;
        for (int i = 0; i < pathsAndTexts.length; i += 2) {
            add(Channel.text(pathsAndTexts[i]), Channel.text(pathsAndTexts[i + 1]));
        }
    }

    Request(String path, String text) {
        project = null;
        add(path, text);
    }

    /** Whether the project has any, even if none is to run now. */
    boolean hasProcessors() {
        return !settings.isEmpty();
    }

    boolean runs(String which) {
        return settings.contains("run=" + which);
    }

    String value(String key) {
        return values(key).get(0);
    }

    List<String> values(String key) {
        List<String> values = new ArrayList<>();
        for (String setting : settings) {
            if (setting.startsWith(key + "=")) values.add(setting.substring(key.length() + 1));
        }
        return values;
    }

    /** Only processors learn where a file really is. Lombok looks for its settings from there. */
    URI locate(String path) {
        return project == null ? Source.uri(path) : project.resolve(path).normalize().toUri();
    }

    private void add(String path, String text) {
        sources.add(new Source(path, locate(path), text));
    }
}
