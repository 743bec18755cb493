import com.sun.source.util.Trees;
import java.io.*;
import java.util.*;
import javax.annotation.processing.*;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.*;
import javax.lang.model.type.DeclaredType;
import javax.tools.Diagnostic.Kind;
import javax.tools.StandardLocation;

/** Describes each class with `@t.Gen` in a generated class, and does whatever else the annotation's value names. */
@SupportedAnnotationTypes("t.Gen")
@SupportedOptions("greeting")
public class Probe extends AbstractProcessor {
    private static int runs;
    private final Set<String> seen = new TreeSet<>();

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latest();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        try {
            for (TypeElement annotation : annotations) {
                for (Element type : round.getElementsAnnotatedWith(annotation)) describe((TypeElement) type);
            }
            if (round.processingOver() && !seen.isEmpty()) {
                try (Writer list = filer().createResource(StandardLocation.CLASS_OUTPUT, "", "all.txt").openWriter()) {
                    list.write(seen.toString());
                }
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
        return false;
    }

    private Filer filer() {
        return processingEnv.getFiler();
    }

    private void describe(TypeElement type) throws IOException, InterruptedException {
        String name = type.getSimpleName() + "Info", order = type.getAnnotationMirrors().toString();
        seen.add(type.toString());
        StringBuilder text = new StringBuilder(processingEnv.getOptions().getOrDefault("greeting", "é"));
        text.append(runs++).append(System.setProperty("probe" + name, "set"));
        addMembers(type, text, new HashSet<>());
        if (order.contains("complain")) processingEnv.getMessager().printMessage(Kind.ERROR, "not this one", type);
        if (order.contains("crash")) throw new ArithmeticException("out of luck");
        if (order.contains("exit")) System.exit(3);
        if (order.contains("talk")) talk(type);
        if (order.contains("body")) text.append(Trees.instance(processingEnv).getTree(type).toString().hashCode());
        if (order.contains("listen")) com.sun.source.util.JavacTask.instance(processingEnv);
        if (order.contains("read")) text.append(read(StandardLocation.CLASS_OUTPUT, "note.txt"));
        if (order.contains("copy")) copyClass();
        try (Writer source = filer().createSourceFile("t." + name, type).openWriter()) {
            source.write("package t;\n" + (order.contains("again") ? "@Gen " : "") + "class " + name + " {\n");
            String kind = order.contains("broken") ? "int" : "String";
            source.write("static final " + kind + " TEXT = \"" + text + "\"; }");
        }
    }

    /** Follows superclasses and the types of fields. No class file has the comments. */
    private void addMembers(Element type, StringBuilder text, Set<Element> visited) {
        if (!type.toString().startsWith("t.") || !visited.add(type)) return;
        text.append(String.valueOf(processingEnv.getElementUtils().getDocComment(type)).strip());
        for (Element member : type.getEnclosedElements()) {
            text.append(' ').append(member.getSimpleName());
            if (member instanceof ExecutableElement method) text.append(method.getParameters());
            if (member instanceof VariableElement field) text.append(field.getConstantValue());
            if (member.asType() instanceof DeclaredType used) addMembers(used.asElement(), text, visited);
        }
        if (((TypeElement) type).getSuperclass() instanceof DeclaredType up) addMembers(up.asElement(), text, visited);
    }

    private void talk(Element type) throws IOException, InterruptedException {
        processingEnv.getMessager().printMessage(Kind.WARNING, "take care", type);
        processingEnv.getMessager().printMessage(Kind.NOTE, "by the way");
        System.out.println("input ends with " + System.in.read());
        new FileOutputStream(FileDescriptor.out).write(new byte[] {0, 0, 0, 1, -1, -2, 'b'});
        String java = System.getProperty("java.home") + "/bin/java";
        new ProcessBuilder(java, "--version").redirectOutput(ProcessBuilder.Redirect.INHERIT).start().waitFor();
    }

    private String read(StandardLocation location, String name) {
        try {
            return filer().getResource(location, "", name).getCharContent(true).toString();
        } catch (IOException e) {
            return "no " + name;
        }
    }

    private void copyClass() throws IOException {
        try (InputStream original = Probe.class.getResourceAsStream("/t/Ready.class");
                OutputStream copy = filer().createClassFile("t.Ready").openOutputStream()) {
            original.transferTo(copy);
        }
    }
}
