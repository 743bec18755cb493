import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;

/**
 * One run of javac. As soon as the declarations are known the parent sees their API, and may end the round there to
 * start another with more sources. So method bodies are never checked against a stale class.
 */
final class Round implements DiagnosticListener<JavaFileObject>, TaskListener {
    private final List<Source> sources;
    private final Parent parent;
    private JavacTask task;
    private Iterable<? extends CompilationUnitTree> units;
    private int entered;
    private boolean failed;
    private boolean answered;
    private boolean abandoned;

    Round(List<Source> sources, Parent parent) {
        this.sources = sources;
        this.parent = parent;
    }

    void run(JavaCompiler compiler, JavaFileManager files, List<String> options) throws IOException {
        task = (JavacTask) compiler.getTask(new StringWriter(), files, this, options, null, sources);
        task.setLocale(Locale.ROOT);
        task.addTaskListener(this);
        units = task.parse();
        if (failed) return;
        try {
            task.analyze();
            if (!answered) throw new IllegalStateException("javac stopped before it had read the declarations");
            if (failed) return;
            Uses uses = new Uses(task);
            for (CompilationUnitTree unit : units) uses.report(unit, parent);
            for (TreePath body : uses.anonymousClasses) {
                AnonymousParameters.settle(Trees.instance(task), task.getElements(), body);
            }
            task.generate();
        } catch (RuntimeException e) {
            // javac sometimes trips over a broken program after it has reported what is wrong with it.
            if (!abandoned && !(answered && failed)) throw e;
        }
    }

    @Override
    public void finished(TaskEvent event) {
        if (event.getKind() != TaskEvent.Kind.ENTER || ++entered != sources.size()) return;
        for (CompilationUnitTree unit : units) {
            PermittedOrder.settle(Trees.instance(task), unit);
            parent.tell("api", pathOf(unit), new Api(task).describe(unit));
        }
        abandoned = !Channel.text(parent.ask("proceed")[0]).equals("yes");
        answered = true;
        if (abandoned) throw new IllegalStateException("the parent ended the round");
    }

    @Override
    public void report(Diagnostic<? extends JavaFileObject> diagnostic) {
        if (diagnostic.getKind() != Diagnostic.Kind.ERROR) return;
        failed = true;
        parent.tell(
                "error",
                diagnostic.getSource() instanceof Source source ? source.path : "",
                diagnostic.getLineNumber(),
                diagnostic.getColumnNumber(),
                diagnostic.getMessage(Locale.ROOT));
    }

    /** javac wraps the file objects that it is given, so the path is taken from the name. */
    static String pathOf(CompilationUnitTree unit) {
        return unit.getSourceFile().getName();
    }
}
