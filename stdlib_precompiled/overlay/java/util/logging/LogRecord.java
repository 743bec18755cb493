package java.util.logging;

import java.io.Serializable;
import java.time.Instant;
import java.util.Objects;

/** There is no stack to look at, so a record has a source only if it is given one. */
@SuppressWarnings("serial")
public class LogRecord implements Serializable {
    private static long count;

    private long sequenceNumber = count++, millis = System.currentTimeMillis();
    private Level level;
    private String message, loggerName, sourceClassName, sourceMethodName;
    private Object[] parameters;
    private Throwable thrown;

    public LogRecord(Level level, String message) {
        this.level = Objects.requireNonNull(level);
        this.message = message;
    }

    public Level getLevel() { return level; }
    public String getMessage() { return message; }
    public String getLoggerName() { return loggerName; }
    public String getSourceClassName() { return sourceClassName; }
    public String getSourceMethodName() { return sourceMethodName; }
    public Object[] getParameters() { return parameters; }
    public Throwable getThrown() { return thrown; }
    public long getSequenceNumber() { return sequenceNumber; }
    public long getMillis() { return millis; }
    public Instant getInstant() { return Instant.ofEpochMilli(millis); }

    public void setLevel(Level level) { this.level = Objects.requireNonNull(level); }
    public void setMessage(String message) { this.message = message; }
    public void setLoggerName(String name) { loggerName = name; }
    public void setSourceClassName(String name) { sourceClassName = name; }
    public void setSourceMethodName(String name) { sourceMethodName = name; }
    public void setParameters(Object[] parameters) { this.parameters = parameters; }
    public void setThrown(Throwable thrown) { this.thrown = thrown; }
    public void setSequenceNumber(long number) { sequenceNumber = number; }
    public void setMillis(long millis) { this.millis = millis; }
}
