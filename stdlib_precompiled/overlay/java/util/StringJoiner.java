package java.util;

public final class StringJoiner {
    private final String delimiter, prefix, suffix;
    private String emptyValue;

    /** The elements with their delimiters; null until the first is added. */
    private StringBuilder elements;

    public StringJoiner(CharSequence delimiter) {
        this(delimiter, "", "");
    }

    public StringJoiner(CharSequence delimiter, CharSequence prefix, CharSequence suffix) {
        this.prefix = Objects.requireNonNull(prefix, "The prefix must not be null").toString();
        this.delimiter = Objects.requireNonNull(delimiter, "The delimiter must not be null").toString();
        this.suffix = Objects.requireNonNull(suffix, "The suffix must not be null").toString();
    }

    public StringJoiner setEmptyValue(CharSequence value) {
        emptyValue = Objects.requireNonNull(value, "The empty value must not be null").toString();
        return this;
    }

    public StringJoiner add(CharSequence element) {
        String text = element == null ? "null" : element.toString();
        if (elements == null) {
            elements = new StringBuilder();
        } else {
            elements.append(delimiter);
        }
        elements.append(text);
        return this;
    }

    public StringJoiner merge(StringJoiner other) {
        return other.elements == null ? this : add(other.elements.toString());
    }

    public int length() {
        if (elements == null && emptyValue != null) {
            return emptyValue.length();
        }
        return prefix.length() + (elements == null ? 0 : elements.length()) + suffix.length();
    }

    @Override
    public String toString() {
        if (elements == null && emptyValue != null) {
            return emptyValue;
        }
        return prefix.concat(elements == null ? "" : elements.toString()).concat(suffix);
    }
}
