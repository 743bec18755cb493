import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.maven.eventspy.EventSpy;

/**
 * Does within bt's run of Maven what no property can ask for. It keeps Kotlin's goals from compiling, and it lists the
 * jars of the annotation processors and of the Kotlin compiler, which Maven resolves only when it compiles.
 *
 * <p>Each line of the list has four fields, separated by tabs: the module, what the jar is for, "jar" or "fault", and
 * the jar's path or the reason why there is none.
 */
public final class BtExtension implements EventSpy {
    private static final String KOTLIN = "org.jetbrains.kotlin", KOTLIN_PLUGIN = KOTLIN + ":kotlin-maven-plugin";
    private static final String JAVA_PLUGIN = "org.apache.maven.plugins:maven-compiler-plugin";
    private static final List<String> KOTLIN_GOALS = Arrays.asList("compile", "test-compile", "kapt", "test-kapt");
    private static final List<Dynamic> NONE = Collections.emptyList();

    private final List<String> lines = new ArrayList<>();
    private Dynamic container, system, session;

    public void init(Context context) throws Exception {
        container = new Dynamic(((Map<?, ?>) new Dynamic(context).call("getData").value).get("plexus"));
    }

    public void close() {}

    public void onEvent(Object object) throws Exception {
        if (!Class.forName("org.apache.maven.execution.ExecutionEvent").isInstance(object)) {
            return;
        }
        Dynamic event = new Dynamic(object);
        String type = event.text("getType"), list = System.getProperty("bt.tools");
        if (type.equals("SessionStarted")) {
            for (Dynamic project : event.call("getSession").list("getProjects")) {
                skipKotlin(project);
            }
        } else if (type.equals("SessionEnded") && list != null) {
            system = container.call("lookup", "org.eclipse.aether.RepositorySystem");
            session = event.call("getSession").call("getRepositorySession");
            for (Dynamic project : event.call("getSession").list("getProjects")) {
                listProcessors(project);
                listKotlin(project);
            }
            Files.write(Paths.get(list), lines, StandardCharsets.UTF_8);
        }
    }

    /** Maven passes over a phase that it does not know. The effective POM still shows what the phase was. */
    private static void skipKotlin(Dynamic project) throws Exception {
        for (Dynamic execution : executions(project.call("getPlugin", KOTLIN_PLUGIN))) {
            if (!Collections.disjoint((List<?>) execution.call("getGoals").value, KOTLIN_GOALS)) {
                String phase = execution.text("getPhase");
                execution.call("setPhase", "bt-skips-" + (phase == null ? "compile" : phase));
                // A module stands in for its jar only once it has passed these.
                project.call("addLifecyclePhase", "compile");
                project.call("addLifecyclePhase", "test-compile");
            }
        }
    }

    private void listProcessors(Dynamic project) throws Exception {
        for (Dynamic execution : executions(project.call("getPlugin", JAVA_PLUGIN))) {
            Dynamic settings = execution.call("getConfiguration");
            List<Dynamic> paths = children(settings, "annotationProcessorPaths");
            if (!paths.isEmpty()) {
                report(project, "processors " + execution.text("getId"), () -> processors(project, settings, paths));
            }
        }
    }

    private List<Dynamic> processors(Dynamic project, Dynamic settings, List<Dynamic> paths) throws Exception {
        Dynamic management = project.call("getDependencyManagement");
        List<Dynamic> managed = management.value == null ? NONE : management.list("getDependencies");
        List<Dynamic> wanted = new ArrayList<>();
        for (Dynamic path : paths) {
            wanted.add(processor(path, managed));
        }
        boolean managesAll = Boolean.parseBoolean(setting(settings, "annotationProcessorPathsUseDepMgmt"));
        return resolve(wanted, managesAll ? managed : NONE, project.call("getRemoteProjectRepositories"));
    }

    private static Dynamic processor(Dynamic path, List<Dynamic> managed) throws Exception {
        Dynamic found = dependency(setting(path, "groupId"), setting(path, "artifactId"), setting(path, "version"));
        found.call("setClassifier", setting(path, "classifier"));
        if (setting(path, "type") != null) {
            found.call("setType", setting(path, "type"));
        }
        for (Dynamic each : children(path, "exclusions")) {
            Dynamic exclusion = Dynamic.create("org.apache.maven.model.Exclusion");
            exclusion.call("setGroupId", setting(each, "groupId"));
            exclusion.call("setArtifactId", setting(each, "artifactId"));
            found.call("addExclusion", exclusion.value);
        }
        String key = found.text("getManagementKey");
        for (Dynamic each : managed) {
            if (found.text("getVersion") == null && each.text("getManagementKey").equals(key)) {
                found.call("setVersion", each.text("getVersion"));
            }
        }
        if (found.text("getVersion") == null) {
            throw new IllegalArgumentException(key + " has no version, neither there nor in dependencyManagement");
        }
        return found;
    }

    private void listKotlin(Dynamic project) throws Exception {
        Dynamic plugin = project.call("getPlugin", KOTLIN_PLUGIN);
        if (plugin.value != null) {
            Dynamic repositories = project.call("getRemotePluginRepositories");
            report(project, "kotlin compiler", () -> resolve(compilerOf(plugin, repositories), NONE, repositories));
            report(project, "kotlin plugins", () -> resolve(plugin.list("getDependencies"), NONE, repositories));
        }
    }

    /** The compiler comes in two forms, and a compiler plugin fits only the one that Maven's plugin uses. */
    private List<Dynamic> compilerOf(Dynamic plugin, Dynamic repositories) throws Exception {
        String version = plugin.text("getVersion"), name = "kotlin-compiler-embeddable";
        Dynamic request = Dynamic.create("org.eclipse.aether.resolution.ArtifactDescriptorRequest");
        Dynamic own = forResolver(dependency(KOTLIN, plugin.text("getArtifactId"), version));
        request.call("setArtifact", own.call("getArtifact").value).call("setRepositories", repositories.value);
        Dynamic descriptor = system.call("readArtifactDescriptor", session.value, request.value);
        for (Dynamic each : descriptor.list("getDependencies")) {
            if (each.call("getArtifact").text("getArtifactId").equals("kotlin-compiler")) {
                name = "kotlin-compiler";
            }
        }
        return Collections.singletonList(dependency(KOTLIN, name, version));
    }

    private List<Dynamic> resolve(List<Dynamic> wanted, List<Dynamic> managed, Dynamic repositories) throws Exception {
        Dynamic graph = Dynamic.create("org.eclipse.aether.collection.CollectRequest");
        graph.call("setRepositories", repositories.value);
        for (Dynamic each : wanted) {
            graph.call("addDependency", forResolver(each).call("setScope", "runtime").value);
        }
        for (Dynamic each : managed) {
            graph.call("addManagedDependency", forResolver(each).value);
        }
        Dynamic request = Dynamic.create("org.eclipse.aether.resolution.DependencyRequest");
        request.call("setCollectRequest", graph.value);
        return system.call("resolveDependencies", session.value, request.value).list("getArtifactResults");
    }

    private Dynamic forResolver(Dynamic dependency) throws Exception {
        Object types = session.call("getArtifactTypeRegistry").value;
        return Dynamic.callStatic("org.apache.maven.RepositoryUtils", "toDependency", dependency.value, types);
    }

    /** Whether a fault matters is for bt to say, since it may not need this module or this execution. */
    private void report(Dynamic project, String purpose, Callable<List<Dynamic>> resolution) throws Exception {
        String start = project.text("getGroupId") + ":" + project.text("getArtifactId") + "\t" + purpose + "\t";
        try {
            for (Dynamic result : resolution.call()) {
                File jar = (File) result.call("getArtifact").call("getFile").value;
                lines.add(start + "jar\t" + jar.getAbsolutePath());
            }
        } catch (Exception fault) {
            lines.add(start + "fault\t" + String.valueOf(fault.getMessage()).replaceAll("\\s+", " "));
        }
    }

    private static Dynamic dependency(String group, String artifact, String version) throws Exception {
        Dynamic dependency = Dynamic.create("org.apache.maven.model.Dependency");
        dependency.call("setGroupId", group);
        dependency.call("setArtifactId", artifact);
        dependency.call("setVersion", version);
        return dependency;
    }

    private static List<Dynamic> executions(Dynamic plugin) throws Exception {
        return plugin.value == null ? NONE : plugin.list("getExecutions");
    }

    private static List<Dynamic> children(Dynamic settings, String name) throws Exception {
        Dynamic child = settings.value == null ? settings : settings.call("getChild", name);
        return child.value == null ? NONE : child.list("getChildren");
    }

    private static String setting(Dynamic settings, String name) throws Exception {
        Dynamic child = settings.call("getChild", name);
        String text = child.value == null ? null : child.text("getValue");
        return text == null || text.trim().isEmpty() ? null : text.trim();
    }
}
