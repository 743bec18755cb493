import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jetbrains.kotlin.metadata.jvm.deserialization.JvmProtoBufUtil;
import org.jetbrains.org.objectweb.asm.ClassReader;
import org.jetbrains.org.objectweb.asm.ClassWriter;
import org.jetbrains.org.objectweb.asm.Opcodes;
import org.jetbrains.org.objectweb.asm.tree.AnnotationNode;
import org.jetbrains.org.objectweb.asm.tree.ClassNode;
import org.jetbrains.org.objectweb.asm.tree.FieldNode;
import org.jetbrains.org.objectweb.asm.tree.MethodNode;

/** What other sources can see of a class that kotlinc has written. */
final class ClassFacts {
    // These are values of `k` in kotlin.Metadata.
    private static final int FILE_FACADE = 2, MULTIFILE_PART = 5;

    private final ClassNode node = new ClassNode();
    private final String map;

    ClassFacts(byte[] content) {
        new ClassReader(content).accept(node, ClassReader.SKIP_CODE);
        map = node.sourceDebug == null ? "" : node.sourceDebug;
    }

    String name() {
        return node.name;
    }

    /** Returns the source map, which names the files that code was inlined from. */
    String map() {
        return map;
    }

    String supertypes() {
        return node.superName + "\n" + String.join("\n", node.interfaces);
    }

    /** Returns the names that the class brings into its package, one on each line. */
    String declared() {
        if (isLocal() || node.innerClasses.stream().anyMatch(inner -> inner.name.equals(node.name))) return "";
        Set<String> names = new TreeSet<>();
        names.add(node.name.substring(node.name.lastIndexOf('/') + 1));
        if (metadata("k") instanceof Integer kind && (kind == FILE_FACADE || kind == MULTIFILE_PART)) {
            if (metadata("d1") instanceof List<?> data && metadata("d2") instanceof List<?> strings) {
                String[] none = {};
                var read = JvmProtoBufUtil.readPackageDataFrom(data.toArray(none), strings.toArray(none));
                var texts = read.getFirst();
                for (var each : read.getSecond().getFunctionList()) names.add(texts.getString(each.getName()));
                for (var each : read.getSecond().getPropertyList()) names.add(texts.getString(each.getName()));
                for (var each : read.getSecond().getTypeAliasList()) names.add(texts.getString(each.getName()));
            }
        }
        return String.join("\n", names);
    }

    /** Returns the class without its code and all that follows from code, or nothing if no other file can name it. */
    byte[] stub() {
        if (isLocal() || (node.access & Opcodes.ACC_SYNTHETIC) != 0 && metadata("d1") == null) return new byte[0];
        node.sourceDebug = null;
        node.nestMembers = null;
        node.methods.removeIf(ClassFacts::servesCode);
        if (node.invisibleAnnotations != null) {
            node.invisibleAnnotations.removeIf(each -> each.desc.equals("Lkotlin/jvm/internal/SourceDebugExtension;"));
        }
        List<String> types = new ArrayList<>(List.of(supertypes(), String.valueOf(node.signature), node.name));
        for (FieldNode field : node.fields) types.add(field.desc + field.signature);
        for (MethodNode method : node.methods) types.add(method.desc + method.signature + method.exceptions);
        String mentioned = String.join(" ", types);
        node.innerClasses.removeIf(inner -> inner.outerName == null
                || (inner.access & Opcodes.ACC_SYNTHETIC) != 0
                || !inner.outerName.equals(node.name) && !mentioned.contains(inner.name));
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        return writer.toByteArray();
    }

    /** Tells whether a method is a lambda, a local function, an accessor for one, or the class's initialiser. */
    private static boolean servesCode(MethodNode method) {
        if ((method.access & Opcodes.ACC_PRIVATE) != 0) return method.name.contains("$");
        boolean isSynthetic = (method.access & Opcodes.ACC_SYNTHETIC) != 0;
        return isSynthetic && method.name.startsWith("access$") || method.name.equals("<clinit>");
    }

    private boolean isLocal() {
        return node.outerClass != null;
    }

    private Object metadata(String key) {
        if (node.visibleAnnotations == null) return null;
        for (AnnotationNode each : node.visibleAnnotations) {
            if (!each.desc.equals("Lkotlin/Metadata;") || each.values == null) continue;
            for (int i = 0; i < each.values.size(); i += 2) {
                if (each.values.get(i).equals(key)) return each.values.get(i + 1);
            }
        }
        return null;
    }
}
