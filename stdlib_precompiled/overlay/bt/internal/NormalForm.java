package bt.internal;

import java.util.Arrays;

/** The normalisation forms of Unicode: decompose, sort the marks, and perhaps compose again. */
public final class NormalForm {
    /** A Hangul syllable is numbered by its leading consonant, its vowel and any trailing consonant. */
    private static final int SYLLABLE = 0xAC00, LEAD = 0x1100, VOWEL = 0x1161, NO_TRAIL = 0x11A7;

    private static final int LEADS = 19, VOWELS = 21, TRAILS = 28, SYLLABLES = LEADS * VOWELS * TRAILS;
    private static final int FIRST_DECOMPOSABLE = 0xA0, FIRST_MARK = 0x300;

    private int[] points;
    private int length;

    private NormalForm(int capacity) {
        points = new int[capacity];
    }

    public static String of(String text, boolean compatible, boolean composed) {
        NormalForm form = new NormalForm(text.length());
        for (int i = 0, c; i < text.length(); i += Character.charCount(c)) {
            form.decompose(c = text.codePointAt(i), compatible);
        }
        if (composed) {
            form.compose();
        }
        String result = new String(form.points, 0, form.length);
        return result.equals(text) ? text : result;
    }

    private void decompose(int c, boolean compatible) {
        int[] parts = null;
        int syllable = c - SYLLABLE;
        if (syllable >= 0 && syllable < SYLLABLES) {
            int lead = LEAD + syllable / TRAILS / VOWELS, vowel = VOWEL + syllable / TRAILS % VOWELS;
            int trail = NO_TRAIL + syllable % TRAILS;
            parts = trail == NO_TRAIL ? new int[] {lead, vowel} : new int[] {lead, vowel, trail};
        } else if (c >= FIRST_DECOMPOSABLE) {
            parts = compatible ? RunTable.sequence(CompatibleForms.DECOMPOSITION, c) : null;
            parts = parts != null ? parts : RunTable.sequence(CanonicalForms.DECOMPOSITION, c);
        }
        for (int i = 0; i < (parts == null ? 1 : parts.length); i++) {
            insert(parts == null ? c : parts[i]);
        }
    }

    /** Appends a character, but before any marks of a higher class if it is a mark itself. */
    private void insert(int c) {
        if (length == points.length) {
            points = Arrays.copyOf(points, length + length / 2 + 4);
        }
        int at = length++, rank = combiningClass(c);
        for (; rank != 0 && at > 0 && combiningClass(points[at - 1]) > rank; at--) {
            points[at] = points[at - 1];
        }
        points[at] = c;
    }

    private void compose() {
        int kept = 0, starter = -1, lastRank = 0;
        for (int i = 0; i < length; i++) {
            int c = points[i], rank = combiningClass(c);
            boolean reachesStarter = starter >= 0 && (starter == kept - 1 || lastRank < rank);
            int composite = reachesStarter && c >= FIRST_MARK ? composite(points[starter], c) : 0;
            if (composite != 0) {
                points[starter] = composite;
            } else {
                starter = rank == 0 ? kept : starter;
                lastRank = rank;
                points[kept++] = c;
            }
        }
        length = kept;
    }

    /** Zero if the two do not compose. */
    private static int composite(int first, int second) {
        if (first >= LEAD && first < LEAD + LEADS && second >= VOWEL && second < VOWEL + VOWELS) {
            return SYLLABLE + ((first - LEAD) * VOWELS + second - VOWEL) * TRAILS;
        }
        if (first >= SYLLABLE && first < SYLLABLE + SYLLABLES) {
            boolean fits = (first - SYLLABLE) % TRAILS == 0 && second > NO_TRAIL && second < NO_TRAIL + TRAILS;
            return fits ? first + second - NO_TRAIL : 0;
        }
        int[] pairs = RunTable.sequence(CanonicalForms.COMPOSITION, first);
        for (int i = 0; pairs != null && i < pairs.length; i += 2) {
            if (pairs[i] == second) {
                return pairs[i + 1];
            }
        }
        return 0;
    }

    private static int combiningClass(int c) {
        return c < FIRST_MARK ? 0 : RunTable.get(CanonicalForms.COMBINING_CLASS, c);
    }
}
