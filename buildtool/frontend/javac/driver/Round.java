import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;

/**
 * One run of javac. As soon as the declarations are known the parent sees their API, and may end the round there to
 * start another with more sources. So method bodies are never checked against a stale class. With annotation
 * processors, that moment comes after they have run, and the parent may also choose only some of the sources.
 */
final class Round implements DiagnosticListener<JavaFileObject>, TaskListener {
    private final Request request;
    private final Parent parent;
    private final Set<String> requested = new HashSet<>();
    private final Map<String, CompilationUnitTree> units = new LinkedHashMap<>();
    private final Map<String, String> declarations = new HashMap<>();
    private JavacTask task;
    // These two are null unless processors run.
    private Processors processors;
    private ProcessorFiles generated;
    private int entered;
    private boolean failed;
    private boolean answered;
    private boolean abandoned;

    Round(Request request, Parent parent) {
        this.request = request;
        this.parent = parent;
        for (Source source : request.sources) requested.add(source.path);
    }

    /** Returns whether the sources are free of syntax errors. */
    boolean parse(JavaCompiler compiler, JavaFileManager files, List<String> options) throws IOException {
        task = (JavacTask) compiler.getTask(new StringWriter(), files, this, options, null, request.sources);
        task.setLocale(Locale.ROOT);
        task.addTaskListener(this);
        if (processors != null) task.setProcessors(processors.all);
        task.parse();
        return !failed;
    }

    void run(JavaCompiler compiler, JavaFileManager files, List<String> options) throws IOException {
        if (!parse(compiler, files, options)) return;
        if (request.hasProcessors()) {
            for (CompilationUnitTree unit : units.values()) {
                declarations.put(pathOf(unit), Outline.declarations(Trees.instance(task), unit));
            }
        }
        try {
            task.analyze();
            if (!answered) throw new IllegalStateException("javac stopped before it had read the declarations");
            if (failed) return;
            Uses uses = new Uses(task);
            for (CompilationUnitTree unit : units.values()) uses.report(unit, parent);
            for (TreePath body : uses.anonymousClasses) {
                AnonymousParameters.settle(Trees.instance(task), task.getElements(), body);
            }
            task.generate();
        } catch (RuntimeException e) {
            if (abandoned || (processors != null && !answered && !failed && processors.reportFailure())) return;
            // javac sometimes trips over a broken program after it has reported what is wrong with it. A stale class
            // may be to blame only if some sources were left out and the parent has not seen the declarations.
            if (!(failed && (answered || request.runs("all")))) throw e;
            if (processors != null && !answered) processors.reportFailure();
        }
    }

    void runWith(Processors processors, JavaCompiler compiler, JavaFileManager files, List<String> options)
            throws IOException {
        this.processors = processors;
        generated = new ProcessorFiles(files, request, parent);
        try {
            run(compiler, generated, options);
        } finally {
            // Errors may lie in them.
            if (!answered) generated.deliver();
        }
    }

    @Override
    public void finished(TaskEvent event) {
        switch (event.getKind()) {
            case PARSE -> {
                CompilationUnitTree unit = event.getCompilationUnit();
                if (isKnown(pathOf(unit))) units.put(pathOf(unit), unit);
            }
            case ENTER -> {
                if (processors == null && ++entered == units.size()) consult();
            }
            case ANNOTATION_PROCESSING -> {
                // By now javac has read the declarations for the last time.
                generated.isProcessing = false;
                if (!(failed && request.runs("all"))) consult();
            }
            default -> {}
        }
    }

    private boolean isKnown(String path) {
        return requested.contains(path) || (generated != null && generated.hasWritten(path));
    }

    private void consult() {
        if (processors != null) {
            generated.deliver();
            try {
                processors.describe();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        Trees trees = Trees.instance(task);
        for (CompilationUnitTree unit : units.values()) {
            String path = pathOf(unit);
            PermittedOrder.settle(trees, unit);
            parent.tell("api", path, new Api(task).describe(unit));
            if (declarations.containsKey(path)) {
                String annotations = Outline.annotations(trees, task.getElements(), unit);
                parent.tell("outline", path, declarations.get(path), annotations);
            }
        }
        byte[][] answer = parent.ask("proceed");
        abandoned = !Channel.text(answer[0]).equals("yes");
        answered = true;
        if (abandoned) throw new IllegalStateException("the parent ended the round");
        if (answer.length == 1) return;
        for (int i = 1; i < answer.length; i++) units.remove(Channel.text(answer[i]));
        Agenda.keepOnly(task, units.keySet());
    }

    @Override
    public void report(Diagnostic<? extends JavaFileObject> diagnostic) {
        boolean isError = diagnostic.getKind() == Diagnostic.Kind.ERROR;
        if (!isError && (processors == null || !diagnostic.getCode().endsWith(".proc.messager"))) return;
        failed |= isError;
        JavaFileObject source = diagnostic.getSource();
        parent.tell(
                isError ? "error" : diagnostic.getKind() == Diagnostic.Kind.NOTE ? "note" : "warning",
                source != null && isKnown(source.getName()) ? source.getName() : "",
                diagnostic.getLineNumber(),
                diagnostic.getColumnNumber(),
                diagnostic.getMessage(Locale.ROOT));
    }

    /** javac wraps the file objects that it is given, so the path is taken from the name. */
    static String pathOf(CompilationUnitTree unit) {
        return unit.getSourceFile().getName();
    }
}
