import com.ibm.wala.classLoader.IMethod;
import com.ibm.wala.classLoader.Language;
import com.ibm.wala.core.util.config.AnalysisScopeReader;
import com.ibm.wala.ipa.callgraph.AnalysisCacheImpl;
import com.ibm.wala.ipa.callgraph.AnalysisOptions;
import com.ibm.wala.ipa.callgraph.AnalysisScope;
import com.ibm.wala.ipa.callgraph.CGNode;
import com.ibm.wala.ipa.callgraph.CallGraph;
import com.ibm.wala.ipa.callgraph.impl.Util;
import com.ibm.wala.ipa.cha.ClassHierarchy;
import com.ibm.wala.ipa.cha.ClassHierarchyFactory;
import com.ibm.wala.types.ClassLoaderReference;
import java.util.HashSet;
import java.util.Set;

/**
 * Runs WALA's 0-CFA from Main.main in a folder of classes, and prints one line of JSON.
 *
 * <p>It sees only java.base and does not follow reflection, which is its fastest fair setting.
 */
public final class WalaZeroCfa {
    public static void main(String[] arguments) throws Exception {
        AnalysisScope scope = AnalysisScopeReader.instance.makeBasePrimordialScope(null);
        AnalysisScopeReader.instance.addClassPathToScope(arguments[0], scope, ClassLoaderReference.Application);
        ClassHierarchy hierarchy = ClassHierarchyFactory.make(scope);
        AnalysisOptions options = new AnalysisOptions(scope, Util.makeMainEntrypoints(hierarchy, "LMain"));
        options.setReflectionOptions(AnalysisOptions.ReflectionOptions.NONE);
        CallGraph graph = Util.makeZeroCFABuilder(Language.JAVA, options, new AnalysisCacheImpl(), hierarchy)
                .makeCallGraph(options, null);
        Set<IMethod> methods = new HashSet<>();
        for (CGNode node : graph) {
            methods.add(node.getMethod());
        }
        System.out.printf("{\"reachable_methods\": %d, \"java\": \"%s\"}%n", methods.size(), Runtime.version());
    }
}
