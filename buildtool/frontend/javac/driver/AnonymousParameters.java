import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import javax.lang.model.element.Element;
import javax.lang.model.util.Elements;

/**
 * Numbers the parameters of an anonymous class's constructor. javac copies their names from the superclass if it has
 * that as a source, and numbers them otherwise, so a class file would depend on what else was compiled with it.
 */
final class AnonymousParameters {
    private AnonymousParameters() {}

    static void settle(Trees trees, Elements elements, TreePath anonymousClass) {
        for (Tree member : ((ClassTree) anonymousClass.getLeaf()).getMembers()) {
            if (!(member instanceof MethodTree method && method.getName().contentEquals("<init>"))) continue;
            int number = 0;
            for (VariableTree parameter : method.getParameters()) {
                Element symbol = trees.getElement(new TreePath(new TreePath(anonymousClass, method), parameter));
                try {
                    symbol.getClass().getField("name").set(symbol, elements.getName("arg" + number++));
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
    }
}
