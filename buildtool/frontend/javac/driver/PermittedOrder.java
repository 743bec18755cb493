import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;

/**
 * Puts the inferred subclasses of sealed classes in source order. Older versions of javac list them in the order in
 * which they were first needed, so a class file would depend on what else was compiled with it. No public interface
 * reaches the list; the jar's manifest opens the packages that this needs.
 */
final class PermittedOrder {
    private PermittedOrder() {}

    static void settle(Trees trees, CompilationUnitTree unit) {
        for (Tree declaration : unit.getTypeDecls()) settle(trees, new TreePath(new TreePath(unit), declaration));
    }

    private static void settle(Trees trees, TreePath path) {
        if (!(path.getLeaf() instanceof ClassTree tree)) return;
        if (tree.getModifiers().getFlags().contains(Modifier.SEALED) && tree.getPermitsClause().isEmpty()) {
            Element type = trees.getElement(path);
            if (type != null) sort(trees, path.getCompilationUnit(), type);
        }
        for (Tree member : tree.getMembers()) settle(trees, new TreePath(path, member));
    }

    private static void sort(Trees trees, CompilationUnitTree unit, Element type) {
        try {
            Field field = type.getClass().getField("permitted");
            List<Element> permitted = new ArrayList<>();
            for (Object subclass : (List<?>) field.get(type)) permitted.add((Element) subclass);
            permitted.sort(Comparator.comparingLong(
                    subclass -> trees.getSourcePositions().getStartPosition(unit, trees.getTree(subclass))));
            field.set(type, field.getType().getMethod("from", Iterable.class).invoke(null, permitted));
        } catch (ReflectiveOperationException newerJavac) {
            // The versions that hide this field keep it in source order themselves.
        }
    }
}
