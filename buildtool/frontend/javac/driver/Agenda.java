import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import java.util.Iterator;
import java.util.Queue;
import java.util.Set;

/** javac's queue of classes whose bodies it has yet to compile. No public interface reaches it. */
final class Agenda {
    private Agenda() {}

    /** The other sources still lend their declarations. */
    static void keepOnly(JavacTask task, Set<String> paths) {
        try {
            Object context = task.getClass().getMethod("getContext").invoke(task);
            Class<?> todo = Class.forName("com.sun.tools.javac.comp.Todo");
            Queue<?> queue = (Queue<?>) todo.getMethod("instance", context.getClass()).invoke(null, context);
            for (Iterator<?> entries = queue.iterator(); entries.hasNext(); ) {
                Object entry = entries.next();
                CompilationUnitTree unit = (CompilationUnitTree) entry.getClass().getField("toplevel").get(entry);
                if (!paths.contains(Round.pathOf(unit))) entries.remove();
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
