package java.util.logging;

/** Leaves out the date, which a board seldom knows. */
public class SimpleFormatter extends Formatter {
    public SimpleFormatter() {}

    @Override
    public String format(LogRecord record) {
        String source = record.getSourceClassName(), method = record.getSourceMethodName();
        String heading = source == null ? record.getLoggerName() : method == null ? source : source + " " + method;
        String text = heading + "\n" + record.getLevel().getName() + ": " + formatMessage(record) + "\n";
        Throwable thrown = record.getThrown();
        return thrown == null ? text : text + thrown.toString() + "\n";
    }
}
