import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/**
 * Serves compile requests on its standard streams until they close. conversation.py describes the messages.
 *
 * <p>Arguments: how often to compile the sample while no request waits, "serve" or "exit", then javac's options.
 */
public final class Driver {
    private static final int ROUNDS_PER_COLLECTION = 25;
    private static final int REST_OF_BUILD_MILLISECONDS = 300;

    private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    private final JdkFiles jdkFiles =
            new JdkFiles(compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8));
    private final List<String> options;
    private ProcessorLoaders loaders;

    private Driver(List<String> options) {
        this.options = options;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        System.setOut(System.err);
        int rehearsals = Integer.parseInt(arguments[0]);
        Channel channel = new Channel();
        Thread reader = new Thread(channel);
        reader.setDaemon(true);
        reader.start();
        Driver driver = new Driver(List.of(arguments).subList(2, arguments.length));
        for (int round = 1; ; round++) {
            for (; rehearsals > 0 && !channel.hasMessage(); rehearsals--) driver.rehearse();
            if (arguments[1].equals("exit")) return;
            driver.serve(channel);
            // Left alone, the old generation fills with dead compilers, and is then collected during an edit.
            if (round % ROUNDS_PER_COLLECTION == 0) System.gc();
            driver.idle(channel);
        }
    }

    private void serve(Channel channel) throws IOException {
        byte[][] settings = channel.receive(), sources = channel.receive();
        try {
            compile(new Request(settings, sources), new Parent() {
                @Override
                public void tell(Object... fields) {
                    channel.send(fields);
                }

                @Override
                public byte[][] ask(Object... fields) {
                    channel.send(fields);
                    return channel.receive();
                }
            });
            channel.send("done");
        } catch (RuntimeException | Error e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            channel.send("crash", trace);
        }
        channel.flush();
    }

    /** Loads and warms the code that a real request will run. */
    private void rehearse() throws IOException {
        String text;
        try (InputStream sample = Driver.class.getResourceAsStream("Sample.java")) {
            text = Channel.text(sample.readAllBytes());
        }
        List<byte[]> classes = new ArrayList<>();
        Parent parent = new Parent() {
            @Override
            public void tell(Object... fields) {
                if (fields[0].equals("class") && fields[2].equals("sample/Sample")) classes.add((byte[]) fields[3]);
            }

            @Override
            public byte[][] ask(Object... fields) {
                String answer = fields[0].equals("proceed") ? "yes" : "";
                if (fields[0].equals("read")) return new byte[][] {classes.get(0)};
                if (fields[0].equals("list") && fields[1].equals("sample") && !classes.isEmpty()) answer = "Sample";
                return new byte[][] {answer.getBytes(StandardCharsets.UTF_8)};
            }
        };
        compile(new Request("Sample.java", text), parent);
        compile(new Request("User.java", "class User { int size = sample.Sample.LIMIT; }"), parent);
    }

    /** Uses a pause to load the processors' classes for their next round. */
    private void idle(Channel channel) throws InterruptedException {
        if (loaders == null || !loaders.hasIdleWork()) return;
        for (int waited = 0; waited < REST_OF_BUILD_MILLISECONDS && !channel.hasMessage(); waited++) Thread.sleep(1);
        while (loaders.hasIdleWork() && !channel.hasMessage()) loaders.doSomeIdleWork();
    }

    private void compile(Request request, Parent parent) throws IOException {
        ParentFiles files = new ParentFiles(jdkFiles, parent);
        if (!request.hasProcessors() || request.runs("none")) {
            new Round(request, parent).run(compiler, files, options);
        } else if (new Round(request, parent).parse(compiler, files, options)) {
            // With processors javac holds syntax errors back, and then buries them among their consequences.
            Sandbox.run(() -> process(request, files, parent), parent);
        }
    }

    private Void process(Request request, ParentFiles files, Parent parent) throws IOException {
        if (loaders == null) loaders = new ProcessorLoaders(request.values("path"));
        try (Processors processors = new Processors(request, loaders, parent)) {
            if (processors.all.isEmpty()) {
                new Round(request, parent).run(compiler, files, options);
            } else if (processors.create()) {
                List<String> extended = new ArrayList<>(options);
                // The last two would hide the processors' warnings. Others must not use up javac's allowance.
                extended.removeAll(List.of("-proc:none", "-Xlint:none", "-nowarn"));
                extended.addAll(List.of("-Xmaxwarns", "100000"));
                for (String option : request.values("option")) extended.add("-A" + option);
                new Round(request, parent).runWith(processors, compiler, files, extended);
            }
        }
        return null;
    }
}
