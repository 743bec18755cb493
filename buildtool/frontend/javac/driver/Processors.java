import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The annotation processors of one round. */
final class Processors implements AutoCloseable {
    private static final String SERVICES = "META-INF/services/javax.annotation.processing.Processor";
    private static final String KINDS = "META-INF/gradle/incremental.annotation.processors";
    private static final String KIND_OPTION = "org.gradle.annotation.processing.";

    final List<ObservedProcessor> all = new ArrayList<>();

    private final ProcessorLoaders loaders;
    private final ProcessorLoader loader;
    private final Parent parent;

    Processors(Request request, ProcessorLoaders loaders, Parent parent) throws IOException {
        this.loaders = loaders;
        this.parent = parent;
        Set<String> names = new LinkedHashSet<>(request.values("name"));
        if (names.isEmpty()) names.addAll(lines(loaders.unused(), SERVICES));
        boolean isLombokAlone = names.stream().allMatch(ObservedProcessor::isLombok);
        loader = isLombokAlone ? loaders.forLombokAlone() : loaders.unused();
        for (String name : names) all.add(new ObservedProcessor(name, loader));
    }

    /** Returns false, and has told the parent why, if one of them cannot be made. */
    boolean create() {
        Thread.currentThread().setContextClassLoader(loader);
        for (ObservedProcessor processor : all) {
            try {
                processor.create();
            } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
                processor.failure = e instanceof InvocationTargetException ? e.getCause() : e;
                return !reportFailure();
            }
        }
        return true;
    }

    /** Tells the parent what a processor threw, if any did. */
    boolean reportFailure() {
        for (ObservedProcessor processor : all) {
            if (processor.failure == null) continue;
            StringWriter trace = new StringWriter();
            processor.failure.printStackTrace(new PrintWriter(trace));
            parent.tell("thrown", processor.name, trace);
            return true;
        }
        return false;
    }

    /** Tells the parent what decides when they have to run again. */
    void describe() throws IOException {
        Map<String, String> kinds = new HashMap<>();
        for (String line : lines(loader, KINDS)) {
            String[] parts = line.split(",");
            if (parts.length == 2) kinds.putIfAbsent(parts[0].strip(), parts[1].strip().toLowerCase(Locale.ROOT));
        }
        for (ObservedProcessor processor : all) {
            String kind = kinds.getOrDefault(processor.name, "");
            for (String chosen : List.of("aggregating", "isolating")) {
                if (kind.equals("dynamic") && processor.options.contains(KIND_OPTION + chosen)) kind = chosen;
            }
            parent.tell("processor", processor.name, kind, String.join(" ", processor.annotations));
        }
        parent.tell("javac", String.join(" ", loader.javacClasses));
    }

    @Override
    public void close() throws IOException {
        loaders.retire(loader);
    }

    /** Reads every file of that name on the path, without comments and empty lines. */
    private static List<String> lines(ProcessorLoader loader, String name) throws IOException {
        List<String> lines = new ArrayList<>();
        for (URL file : Collections.list(loader.findResources(name))) {
            try (InputStream content = file.openStream()) {
                for (String line : Channel.text(content.readAllBytes()).split("\\R")) {
                    String entry = line.split("#", 2)[0].strip();
                    if (!entry.isEmpty()) lines.add(entry);
                }
            }
        }
        return lines;
    }
}
