import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jetbrains.kotlin.cli.common.ExitCode;
import org.jetbrains.kotlin.cli.common.messages.CompilerMessageSeverity;
import org.jetbrains.kotlin.cli.common.messages.CompilerMessageSourceLocation;
import org.jetbrains.kotlin.cli.common.messages.MessageRenderer;
import org.jetbrains.kotlin.cli.common.messages.OutputMessageUtil;
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler;

/**
 * Runs kotlinc for each request on its standard streams, until they close. conversation.py describes the messages.
 *
 * <p>Arguments: how often to compile the sample while no request waits, and "serve" or "exit".
 */
public final class KotlinDriver implements MessageRenderer {
    private final Consumer<Object[]> parent;
    private final List<OutputMessageUtil.Output> outputs = new ArrayList<>();

    private KotlinDriver(Consumer<Object[]> parent) {
        this.parent = parent;
    }

    public static void main(String[] arguments) throws IOException {
        System.setOut(System.err);
        int rehearsals = Integer.parseInt(arguments[0]);
        Channel channel = new Channel();
        Thread reader = new Thread(channel);
        reader.setDaemon(true);
        reader.start();
        while (true) {
            for (; rehearsals > 0 && !channel.hasMessage(); rehearsals--) rehearse();
            // The compiler leaves threads behind.
            if (arguments[1].equals("exit")) System.exit(0);
            List<String> words = new ArrayList<>();
            for (byte[] word : channel.receive()) words.add(Channel.text(word));
            new KotlinDriver(channel::send).compile(words);
            channel.flush();
        }
    }

    /** Loads and warms the code that a real request will run. Drivers may share the folder, as none reads it. */
    private static void rehearse() {
        try (InputStream sample = KotlinDriver.class.getResourceAsStream("Sample.kt")) {
            Path folder = Files.createDirectories(Path.of("rehearsal").toAbsolutePath());
            Path source = Files.write(folder.resolve("Sample.kt"), sample.readAllBytes());
            Path java = Files.writeString(folder.resolve("Gauge.java"), "class Gauge { static final int MOST = 9; }");
            Path library = Path.of(kotlin.Unit.class.getProtectionDomain().getCodeSource().getLocation().toURI());
            List<String> words = new ArrayList<>(List.of("-no-stdlib", "-no-reflect", "-jvm-target", "17"));
            words.addAll(List.of("-Xreport-output-files", "-Xdisable-default-scripting-plugin"));
            words.addAll(List.of("-classpath", library.toString(), "-d", folder.resolve("classes").toString()));
            words.addAll(List.of(source.toString(), java.toString()));
            new KotlinDriver(fields -> {}).compile(words);
        } catch (IOException | URISyntaxException cannotRehearse) {
            // The first request then takes longer.
        }
    }

    private void compile(List<String> words) {
        try {
            PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
            ExitCode code = new K2JVMCompiler().exec(nowhere, this, words.toArray(new String[0]));
            if (code == ExitCode.OK) for (OutputMessageUtil.Output output : outputs) report(output);
            tell(code == ExitCode.OK ? "done" : "failed");
        } catch (IOException | RuntimeException | Error e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            tell("crash", trace);
            tell("failed");
        }
    }

    private void report(OutputMessageUtil.Output output) throws IOException {
        String name = output.outputFile.getName();
        if (name.endsWith(".kotlin_module")) tell("module", Files.readAllBytes(output.outputFile.toPath()));
        if (!name.endsWith(".class")) return;
        byte[] content = NestedFlags.settled(Files.readAllBytes(output.outputFile.toPath()));
        ClassFacts facts = new ClassFacts(content);
        byte[] stub = facts.stub();
        for (File source : output.sourceFiles) {
            tell("class", source, facts.name(), content, stub, facts.declared(), facts.supertypes(), facts.map());
        }
    }

    private void tell(Object... fields) {
        parent.accept(fields);
    }

    @Override
    public String render(CompilerMessageSeverity severity, String message, CompilerMessageSourceLocation at) {
        String kind = severity.isError() ? "error" : "warning";
        if (severity == CompilerMessageSeverity.OUTPUT) {
            OutputMessageUtil.Output output = OutputMessageUtil.parseOutputMessage(message);
            if (output != null && output.outputFile != null) outputs.add(output);
        } else if (severity == CompilerMessageSeverity.EXCEPTION) {
            tell("crash", message);
        } else if (severity.isError() || severity.isWarning()) {
            if (at == null) tell(kind, "", 0, 0, message);
            else tell(kind, at.getPath(), at.getLine(), at.getColumn(), message);
        }
        return "";
    }

    @Override
    public String renderPreamble() {
        return "";
    }

    @Override
    public String renderUsage(String usage) {
        return "";
    }

    @Override
    public String renderConclusion() {
        return "";
    }

    // Older compilers do not declare this method.
    public String getName() {
        return "bt";
    }
}
