package java.util.logging;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * The JDK's default set-up, without a LogManager: the root logger sends INFO and above to standard error. Libraries
 * often make a logger that they never use, so the console handler comes only with the first record.
 */
public class Logger {
    public static final String GLOBAL_LOGGER_NAME = "global";

    private static final Logger ROOT = new Logger("");

    /** The named loggers but for the root, newest first. */
    private static Logger newest;

    private final String name;
    private Logger older, chosenParent;
    private Level level;
    private Filter filter;
    private Handler[] handlers;
    private boolean ignoresParentHandlers;

    static {
        ROOT.level = Level.INFO;
    }

    private Logger(String name) {
        this.name = name;
    }

    public static synchronized Logger getLogger(String name) {
        if (name.isEmpty()) return ROOT;
        for (Logger logger = newest; logger != null; logger = logger.older) {
            if (logger.name.equals(name)) return logger;
        }
        Logger logger = new Logger(name);
        logger.older = newest;
        return newest = logger;
    }

    public static final Logger getGlobal() { return getLogger(GLOBAL_LOGGER_NAME); }
    public static Logger getAnonymousLogger() { return new Logger(null); }

    public String getName() { return name; }
    public Level getLevel() { return level; }
    public Filter getFilter() { return filter; }
    public boolean getUseParentHandlers() { return !ignoresParentHandlers; }

    public void setLevel(Level level) { this.level = level; }
    public void setFilter(Filter filter) { this.filter = filter; }
    public void setUseParentHandlers(boolean uses) { ignoresParentHandlers = !uses; }
    public void setParent(Logger parent) { chosenParent = Objects.requireNonNull(parent); }

    /** The logger with the longest name that leads up to a dot in this one's. */
    public Logger getParent() {
        if (chosenParent != null || this == ROOT) return chosenParent;
        Logger parent = ROOT;
        for (Logger other = newest; other != null && name != null; other = other.older) {
            int length = other.name.length();
            if (length > parent.name.length() && name.startsWith(other.name) && name.startsWith(".", length)) {
                parent = other;
            }
        }
        return parent;
    }

    public Handler[] getHandlers() {
        if (handlers == null) handlers = this == ROOT ? new Handler[] {new ConsoleHandler()} : new Handler[0];
        return handlers.clone();
    }

    public synchronized void addHandler(Handler handler) {
        Handler[] old = getHandlers(), extended = Arrays.copyOf(old, old.length + 1);
        extended[old.length] = Objects.requireNonNull(handler);
        handlers = extended;
    }

    public synchronized void removeHandler(Handler handler) {
        Handler[] old = getHandlers();
        for (int i = 0; handler != null && i < old.length; i++) {
            if (handler.equals(old[i])) {
                System.arraycopy(old, i + 1, old, i, old.length - i - 1);
                handlers = Arrays.copyOf(old, old.length - 1);
                return;
            }
        }
    }

    public boolean isLoggable(Level asked) {
        Logger decider = this;
        while (decider != null && decider.level == null) decider = decider.getParent();
        return passes(asked, decider == null ? Level.INFO : decider.level);
    }

    static boolean passes(Level level, Level threshold) {
        return level.intValue() >= threshold.intValue() && threshold.intValue() != Integer.MAX_VALUE;
    }

    public void log(LogRecord record) {
        if (!isLoggable(record.getLevel()) || filter != null && !filter.isLoggable(record)) return;
        for (Logger logger = this; logger != null; logger = logger.ignoresParentHandlers ? null : logger.getParent()) {
            for (Handler handler : logger.getHandlers()) handler.publish(record);
        }
    }

    private void send(Level level, String type, String method, String message, Object[] parameters, Throwable thrown) {
        if (!isLoggable(level)) return;
        LogRecord record = new LogRecord(level, message);
        record.setLoggerName(name);
        record.setSourceClassName(type);
        record.setSourceMethodName(method);
        record.setParameters(parameters);
        record.setThrown(thrown);
        log(record);
    }

    public void logp(Level level, String type, String method, String message) {
        send(level, type, method, message, null, null);
    }

    public void logp(Level level, String type, String method, String message, Object parameter) {
        send(level, type, method, message, new Object[] {parameter}, null);
    }

    public void logp(Level level, String type, String method, String message, Object[] parameters) {
        send(level, type, method, message, parameters, null);
    }

    public void logp(Level level, String type, String method, String message, Throwable thrown) {
        send(level, type, method, message, null, thrown);
    }

    public void logp(Level level, String type, String method, Supplier<String> message) {
        logp(level, type, method, (Throwable) null, message);
    }

    public void logp(Level level, String type, String method, Throwable thrown, Supplier<String> message) {
        if (isLoggable(level)) send(level, type, method, message.get(), null, thrown);
    }

    public void log(Level level, String message) { logp(level, null, null, message); }
    public void log(Level level, String message, Object parameter) { logp(level, null, null, message, parameter); }
    public void log(Level level, String message, Object[] parameters) { logp(level, null, null, message, parameters); }
    public void log(Level level, String message, Throwable thrown) { logp(level, null, null, message, thrown); }
    public void log(Level level, Supplier<String> message) { logp(level, null, null, message); }
    public void log(Level level, Throwable thrown, Supplier<String> text) { logp(level, null, null, thrown, text); }

    public void severe(String message) { log(Level.SEVERE, message); }
    public void severe(Supplier<String> message) { log(Level.SEVERE, message); }
    public void warning(String message) { log(Level.WARNING, message); }
    public void warning(Supplier<String> message) { log(Level.WARNING, message); }
    public void info(String message) { log(Level.INFO, message); }
    public void info(Supplier<String> message) { log(Level.INFO, message); }
    public void config(String message) { log(Level.CONFIG, message); }
    public void config(Supplier<String> message) { log(Level.CONFIG, message); }
    public void fine(String message) { log(Level.FINE, message); }
    public void fine(Supplier<String> message) { log(Level.FINE, message); }
    public void finer(String message) { log(Level.FINER, message); }
    public void finer(Supplier<String> message) { log(Level.FINER, message); }
    public void finest(String message) { log(Level.FINEST, message); }
    public void finest(Supplier<String> message) { log(Level.FINEST, message); }

    public void entering(String type, String method) { logp(Level.FINER, type, method, "ENTRY"); }
    public void entering(String type, String method, Object value) { entering(type, method, new Object[] {value}); }
    public void exiting(String type, String method) { logp(Level.FINER, type, method, "RETURN"); }
    public void exiting(String type, String method, Object value) { logp(Level.FINER, type, method, "RETURN {0}", value); }
    public void throwing(String type, String method, Throwable thrown) { logp(Level.FINER, type, method, "THROW", thrown); }

    public void entering(String type, String method, Object[] values) {
        StringBuilder message = new StringBuilder("ENTRY");
        for (int i = 0; values != null && i < values.length; i++) message.append(" {").append(i).append('}');
        logp(Level.FINER, type, method, message.toString(), values);
    }
}
