package java.lang;

import java.util.Objects;

/** Keeps its values itself, since a Class has no fields. No class is ever unloaded. */
public abstract class ClassValue<T> {
    private static final class Entry<T> {
        Class<?> type;
        T value;
        Entry<T> next;
    }

    private Entry<T> entries;

    protected ClassValue() {}

    protected abstract T computeValue(Class<?> type);

    public T get(Class<?> type) {
        Entry<T> entry = find(type);
        if (entry != null) {
            return entry.value;
        }
        T value = computeValue(type);
        // The computation may itself have asked for this class, and the first value stays.
        entry = find(type);
        if (entry == null) {
            entry = new Entry<>();
            entry.type = type;
            entry.value = value;
            entry.next = entries;
            entries = entry;
        }
        return entry.value;
    }

    public void remove(Class<?> type) {
        Entry<T> entry = find(type);
        if (entry != null) {
            entry.type = entries.type;
            entry.value = entries.value;
            entries = entries.next;
        }
    }

    private Entry<T> find(Class<?> type) {
        Objects.requireNonNull(type);
        Entry<T> entry = entries;
        while (entry != null && entry.type != type) {
            entry = entry.next;
        }
        return entry;
    }
}
