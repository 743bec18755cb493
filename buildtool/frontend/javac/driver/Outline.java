import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/** Describes what an annotation processor can see of a source through the standard interfaces. */
final class Outline {
    private Outline() {}

    /** Returns the text without its blocks of statements. The tree must be as it was parsed. */
    static String declarations(Trees trees, CompilationUnitTree unit) throws IOException {
        CharSequence text = unit.getSourceFile().getCharContent(true);
        SourcePositions positions = trees.getSourcePositions();
        StringBuilder kept = new StringBuilder();
        var scanner = new TreeScanner<Void, Void>() {
            int done;

            @Override
            public Void visitBlock(BlockTree block, Void unused) {
                long start = positions.getStartPosition(unit, block), end = positions.getEndPosition(unit, block);
                if (done <= start && start < end && end <= text.length()) {
                    kept.append(text, done, (int) start).append("{}");
                    done = (int) end;
                }
                return null;
            }
        };
        scanner.scan(unit, null);
        return kept.append(text, scanner.done, text.length()).toString();
    }

    /** Returns the names of the annotations for which javac would call a processor, joined by spaces. */
    static String annotations(Trees trees, Elements elements, CompilationUnitTree unit) {
        Set<String> names = new TreeSet<>();
        TreePath root = new TreePath(unit);
        if (!unit.getPackageAnnotations().isEmpty()) addOwn(elements, trees.getElement(root), names);
        for (Tree declaration : unit.getTypeDecls()) {
            if (!(declaration instanceof ClassTree)) continue;
            add(elements, trees.getElement(new TreePath(root, declaration)), names);
        }
        return String.join(" ", names);
    }

    private static void add(Elements elements, Element element, Set<String> names) {
        if (element == null) return;
        addOwn(elements, element, names);
        if (element instanceof Parameterizable generic) {
            for (Element parameter : generic.getTypeParameters()) addOwn(elements, parameter, names);
        }
        if (element instanceof ExecutableElement method) {
            for (Element parameter : method.getParameters()) addOwn(elements, parameter, names);
        } else if (element instanceof TypeElement) {
            for (Element member : element.getEnclosedElements()) add(elements, member, names);
        }
    }

    private static void addOwn(Elements elements, Element element, Set<String> names) {
        if (element == null) return;
        for (AnnotationMirror mirror : elements.getAllAnnotationMirrors(element)) {
            if (mirror.getAnnotationType().asElement() instanceof TypeElement type) {
                names.add(type.getQualifiedName().toString());
            }
        }
    }
}
