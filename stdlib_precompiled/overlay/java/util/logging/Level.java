package java.util.logging;

import java.io.Serializable;
import java.util.Objects;

@SuppressWarnings("serial")
public class Level implements Serializable {
    /** Every level that has been made, newest first, for {@link #parse}. */
    private static Level newest;

    public static final Level OFF = new Level("OFF", Integer.MAX_VALUE), SEVERE = new Level("SEVERE", 1000),
            WARNING = new Level("WARNING", 900), INFO = new Level("INFO", 800), CONFIG = new Level("CONFIG", 700),
            FINE = new Level("FINE", 500), FINER = new Level("FINER", 400), FINEST = new Level("FINEST", 300),
            ALL = new Level("ALL", Integer.MIN_VALUE);

    private final String name;
    private final int value;
    private final Level older;

    protected Level(String name, int value) {
        this.name = Objects.requireNonNull(name);
        this.value = value;
        older = newest;
        newest = this;
    }

    public static Level parse(String text) {
        Level found = null;
        for (Level level = newest; level != null; level = level.older) {
            if (text.equals(level.name)) found = level;
        }
        if (found != null) return found;
        int value;
        try {
            value = Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("Bad level \"" + text + "\"");
        }
        for (Level level = newest; level != null; level = level.older) {
            if (level.value == value) found = level;
        }
        return found == null ? new Level(text, value) : found;
    }

    public String getName() { return name; }
    public String getLocalizedName() { return name; }
    public final int intValue() { return value; }
    @Override public final String toString() { return name; }
    @Override public boolean equals(Object other) { return other instanceof Level level && level.value == value; }
    @Override public int hashCode() { return value; }
}
