import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import org.teavm.tooling.TeaVMTargetType;
import org.teavm.tooling.TeaVMTool;
import org.teavm.vm.TeaVMOptimizationLevel;

/** Has TeaVM's C back end translate the class Main. Takes the class folder, the output folder and the level. */
public final class TeaVmToC {
    public static void main(String[] arguments) throws Exception {
        TeaVMTool tool = new TeaVMTool();
        URL[] classes = {new File(arguments[0]).toURI().toURL()};
        tool.setClassLoader(new URLClassLoader(classes, TeaVmToC.class.getClassLoader()));
        tool.setMainClass("Main");
        tool.setTargetType(TeaVMTargetType.C);
        tool.setTargetDirectory(new File(arguments[1]));
        tool.setOptimizationLevel(TeaVMOptimizationLevel.valueOf(arguments[2]));
        tool.setObfuscated(true);
        tool.setStrict(true);
        tool.generate();
        System.exit(tool.getProblemProvider().getSevereProblems().isEmpty() ? 0 : 1);
    }
}
