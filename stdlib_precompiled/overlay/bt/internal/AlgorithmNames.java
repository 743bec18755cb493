package bt.internal;

/** Names of algorithms ignore case. They are ASCII, so folding them needs none of Unicode's tables. */
public final class AlgorithmNames {
    private AlgorithmNames() {}

    public static String folded(String name) {
        char[] letters = name.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (letters[i] >= 'a' && letters[i] <= 'z') letters[i] -= 'a' - 'A';
        }
        return new String(letters);
    }
}
