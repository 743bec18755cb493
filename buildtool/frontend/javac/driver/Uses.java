import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.UnionType;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Elements;

/**
 * Finds what a checked source depends on: the containers in which javac may have looked something up, the names that
 * it may have looked for, and the classes whose every method matters. A lookup that found nothing counts too, which
 * is why names are kept apart from containers.
 */
final class Uses extends TreeScanner<Void, Void> {
    private final Elements elements;
    private final Trees trees;
    private final Map<Element, Boolean> inJdk = new HashMap<>();

    /** The bodies of the anonymous classes that were met, which spares the round a second walk. */
    final List<TreePath> anonymousClasses = new ArrayList<>();

    private TreePath path;
    private Set<String> containers;
    private Set<String> names;
    private Set<TypeElement> classes;
    private Set<TypeElement> wholeClasses;
    private Set<TypeMirror> seenTypes;

    Uses(JavacTask task) {
        elements = task.getElements();
        trees = Trees.instance(task);
    }

    void report(CompilationUnitTree unit, Parent parent) {
        containers = new TreeSet<>();
        names = new HashSet<>();
        classes = new HashSet<>();
        wholeClasses = new HashSet<>();
        seenTypes = Collections.newSetFromMap(new IdentityHashMap<>());
        path = new TreePath(unit);
        Tree ownPackage = unit.getPackageName();
        containers.add(ownPackage == null ? "/" : dottedName(ownPackage).replace('.', '/') + "/");
        unit.accept(this, null);
        useCandidates();

        Set<String> whole = new TreeSet<>();
        for (TypeElement type : wholeClasses) whole.add(Symbols.container(elements, type));
        for (TypeElement type : classes) containers.add(Symbols.container(elements, type));
        parent.tell(
                "uses",
                Round.pathOf(unit),
                String.join(" ", containers),
                String.join(" ", new TreeSet<>(names)),
                String.join(" ", whole));
    }

    @Override
    public Void scan(Tree tree, Void unused) {
        if (tree == null) return null;
        path = new TreePath(path, tree);
        useType(trees.getTypeMirror(path));
        noteLookups(tree);
        tree.accept(this, null);
        path = path.getParentPath();
        return null;
    }

    /** A tree's own toString escapes letters beyond ASCII. */
    private static String dottedName(Tree name) {
        if (!(name instanceof MemberSelectTree select)) return ((IdentifierTree) name).getName().toString();
        return dottedName(select.getExpression()) + "." + select.getIdentifier();
    }

    private void noteLookups(Tree tree) {
        switch (tree.getKind()) {
            case IDENTIFIER -> useName(((IdentifierTree) tree).getName());
            case MEMBER_SELECT -> useName(((MemberSelectTree) tree).getIdentifier());
            case MEMBER_REFERENCE -> {
                useName(((MemberReferenceTree) tree).getName());
                names.add(Symbols.FUNCTION);
            }
            case LAMBDA_EXPRESSION -> names.add(Symbols.FUNCTION);
            case NEW_CLASS -> {
                useConstructor(trees.getElement(path));
                ClassTree body = ((NewClassTree) tree).getClassBody();
                if (body != null) anonymousClasses.add(new TreePath(path, body));
            }
            case ENHANCED_FOR_LOOP -> Collections.addAll(names, "iterator", "hasNext", "next");
            case TRY -> {
                if (!((TryTree) tree).getResources().isEmpty()) names.add("close");
            }
            case SWITCH, SWITCH_EXPRESSION -> names.add(Symbols.CONSTANTS);
            case IMPORT -> {
                Tree imported = ((ImportTree) tree).getQualifiedIdentifier();
                if (imported instanceof MemberSelectTree select && select.getIdentifier().contentEquals("*")) {
                    names.add(Symbols.EXISTS);
                }
            }
            case ANNOTATION, TYPE_ANNOTATION -> {
                TreePath type = new TreePath(path, ((AnnotationTree) tree).getAnnotationType());
                if (trees.getElement(type) instanceof TypeElement annotation) useAnnotation(annotation);
            }
            default -> {
                if (tree instanceof ClassTree && trees.getElement(path) instanceof TypeElement type) useWhole(type);
            }
        }
    }

    private void useName(CharSequence spelling) {
        Element element = trees.getElement(path);
        if (element != null && element.getKind() == ElementKind.CONSTRUCTOR) {
            useConstructor(element);
            return;
        }
        names.add(spelling.toString());
        if (element instanceof PackageElement) {
            containers.add(Symbols.container(elements, element));
        } else if (element != null) {
            useType(element.asType());
        }
    }

    private void useConstructor(Element constructor) {
        if (constructor != null && constructor.getEnclosingElement() instanceof TypeElement owner && !isInJdk(owner)) {
            useClass(owner);
            names.add(Symbols.memberName(elements, constructor));
        }
    }

    /** Overloads that lost, and the functions of interfaces, decide what compiles without showing in the tree. */
    private void useCandidates() {
        for (TypeElement type : new ArrayList<>(classes)) {
            for (Element member : type.getEnclosedElements()) {
                if (member instanceof ExecutableElement && names.contains(Symbols.memberName(elements, member))) {
                    useType(member.asType());
                }
            }
        }
        if (!names.contains(Symbols.FUNCTION)) return;
        for (int known = 0; known != classes.size(); ) {
            known = classes.size();
            for (TypeElement type : new ArrayList<>(classes)) {
                if (type.getKind() != ElementKind.INTERFACE || !elements.isFunctionalInterface(type)) continue;
                for (Element member : elements.getAllMembers(type)) {
                    if (member.getModifiers().contains(Modifier.ABSTRACT)) useType(member.asType());
                }
            }
        }
    }

    private void useAnnotation(TypeElement annotation) {
        if (isInJdk(annotation) || wholeClasses.contains(annotation)) return;
        useWhole(annotation);
        // @Repeatable names a container that the source itself never mentions.
        for (AnnotationMirror mirror : annotation.getAnnotationMirrors()) {
            for (AnnotationValue value : mirror.getElementValues().values()) {
                if (value.getValue() instanceof DeclaredType named) useAnnotation((TypeElement) named.asElement());
            }
        }
    }

    private void useWhole(TypeElement type) {
        if (isInJdk(type) || !wholeClasses.add(type)) return;
        useClass(type);
        for (Element member : type.getEnclosedElements()) {
            if (Symbols.isVisibleMethod(member)) useType(member.asType());
        }
        if (type.getSuperclass() instanceof DeclaredType parent) useWhole((TypeElement) parent.asElement());
        for (TypeMirror implemented : type.getInterfaces()) {
            useWhole((TypeElement) ((DeclaredType) implemented).asElement());
        }
    }

    private void useClass(TypeElement type) {
        if (isInJdk(type) || !classes.add(type)) return;
        useType(type.asType());
        useType(type.getSuperclass());
        useTypes(type.getInterfaces());
        useTypes(type.getPermittedSubclasses());
        for (Element component : type.getRecordComponents()) useType(component.asType());
        if (type.getEnclosingElement() instanceof TypeElement outer) useClass(outer);
    }

    private void useTypes(List<? extends TypeMirror> types) {
        for (TypeMirror type : types) useType(type);
    }

    private void useType(TypeMirror type) {
        if (type == null || type.getKind().isPrimitive() || !seenTypes.add(type)) return;
        switch (type.getKind()) {
            case DECLARED, ERROR -> {
                DeclaredType declared = (DeclaredType) type;
                if (declared.asElement() instanceof TypeElement element) useClass(element);
                useType(declared.getEnclosingType());
                useTypes(declared.getTypeArguments());
            }
            case ARRAY -> useType(((ArrayType) type).getComponentType());
            case TYPEVAR -> {
                useType(((TypeVariable) type).getUpperBound());
                useType(((TypeVariable) type).getLowerBound());
            }
            case WILDCARD -> {
                useType(((WildcardType) type).getExtendsBound());
                useType(((WildcardType) type).getSuperBound());
            }
            case INTERSECTION -> useTypes(((IntersectionType) type).getBounds());
            case UNION -> useTypes(((UnionType) type).getAlternatives());
            case EXECUTABLE -> {
                ExecutableType method = (ExecutableType) type;
                useType(method.getReturnType());
                useTypes(method.getParameterTypes());
                useTypes(method.getThrownTypes());
                useTypes(method.getTypeVariables());
            }
            default -> {}
        }
    }

    /** The JDK's classes never change and never mention the project's, so the search stops at them. */
    private boolean isInJdk(TypeElement type) {
        Boolean known = inJdk.get(type);
        if (known == null) {
            ModuleElement module = elements.getModuleOf(type);
            known = module != null && !module.isUnnamed();
            inJdk.put(type, known);
        }
        return known;
    }
}
