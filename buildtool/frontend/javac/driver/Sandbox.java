import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Properties;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Runs a round with annotation processors, collects what they print, and undoes what they did to the JVM. */
final class Sandbox {
    private Sandbox() {}

    static void run(Callable<Void> round, Parent parent) {
        PrintStream log = System.err;
        Properties properties = (Properties) System.getProperties().clone();
        Locale locale = Locale.getDefault();
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
        System.setOut(System.err);
        System.setIn(InputStream.nullInputStream());
        try {
            // A thread of its own takes the processors' thread-local values with it when it ends.
            FutureTask<Void> task = new FutureTask<>(round);
            new Thread(task).start();
            task.get();
        } catch (ExecutionException | InterruptedException e) {
            throw new IllegalStateException(e);
        } finally {
            System.setErr(log);
            System.setOut(log);
            System.setProperties(properties);
            Locale.setDefault(locale);
            TimeZone.setDefault(null);
            if (printed.size() > 0) parent.tell("printed", printed.toByteArray());
        }
    }
}
