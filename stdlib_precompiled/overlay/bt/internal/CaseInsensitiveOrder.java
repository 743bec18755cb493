package bt.internal;

import java.io.Serializable;
import java.util.Comparator;

/** {@link String#CASE_INSENSITIVE_ORDER}. */
final class CaseInsensitiveOrder implements Comparator<String>, Serializable {
    @Override
    public int compare(String first, String second) {
        return first.compareToIgnoreCase(second);
    }
}
