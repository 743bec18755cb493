package java.util.logging;

import java.util.Objects;

public abstract class Handler {
    private Level level = Level.ALL;
    private Filter filter;
    private Formatter formatter;

    protected Handler() {}

    public abstract void publish(LogRecord record);

    public abstract void flush();

    public abstract void close();

    public Level getLevel() { return level; }
    public Filter getFilter() { return filter; }
    public Formatter getFormatter() { return formatter; }

    public void setLevel(Level level) { this.level = Objects.requireNonNull(level); }
    public void setFilter(Filter filter) { this.filter = filter; }
    public void setFormatter(Formatter formatter) { this.formatter = Objects.requireNonNull(formatter); }

    public boolean isLoggable(LogRecord record) {
        if (record == null || !Logger.passes(record.getLevel(), getLevel())) return false;
        Filter filter = getFilter();
        return filter == null || filter.isLoggable(record);
    }
}
