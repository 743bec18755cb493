package java.nio.charset;

import bt.internal.charset.BuiltinCharset;
import bt.internal.charset.CharsetNames;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Knows the charsets of {@link StandardCharsets} by name, and no provider. Programs may define their own. */
public abstract class Charset implements Comparable<Charset> {
    private final String name;
    private final String[] aliases;

    protected Charset(String canonicalName, String[] aliases) {
        name = canonicalName;
        if (this instanceof BuiltinCharset) {
            this.aliases = null;
            return;
        }
        this.aliases = aliases == null ? new String[0] : aliases.clone();
        requireLegal(name);
        for (String alias : this.aliases) requireLegal(alias);
    }

    private static void requireLegal(String name) {
        boolean legal = !name.isEmpty();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            boolean alphanumeric = c >= '0' && c <= '9' || (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
            legal &= alphanumeric || i > 0 && "+-.:_".indexOf(c) >= 0;
        }
        if (!legal) throw new IllegalCharsetNameException(name);
    }

    private static Charset find(String name) {
        if (name == null) throw new IllegalArgumentException("Null charset name");
        return CharsetNames.find(name);
    }

    public static boolean isSupported(String charsetName) {
        if (find(charsetName) != null) return true;
        requireLegal(charsetName);
        return false;
    }

    public static Charset forName(String charsetName) {
        Charset charset = find(charsetName);
        if (charset != null) return charset;
        requireLegal(charsetName);
        throw new UnsupportedCharsetException(charsetName);
    }

    public static Charset forName(String charsetName, Charset fallback) {
        Charset charset = find(charsetName);
        return charset != null ? charset : fallback;
    }

    public static SortedMap<String, Charset> availableCharsets() {
        SortedMap<String, Charset> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Charset charset : CharsetNames.charsets()) byName.put(charset.name, charset);
        return Collections.unmodifiableSortedMap(byName);
    }

    public static Charset defaultCharset() {
        return BuiltinCharset.utf8();
    }

    public final String name() {
        return name;
    }

    public final Set<String> aliases() {
        return Set.of(this instanceof BuiltinCharset builtin ? CharsetNames.aliasesOf(builtin) : aliases);
    }

    public String displayName() {
        return name;
    }

    public String displayName(Locale locale) {
        return name;
    }

    public final boolean isRegistered() {
        return !name.startsWith("x-") && !name.startsWith("X-");
    }

    public abstract boolean contains(Charset other);

    public abstract CharsetDecoder newDecoder();

    public abstract CharsetEncoder newEncoder();

    public boolean canEncode() {
        return true;
    }

    public final CharBuffer decode(ByteBuffer bytes) {
        CodingErrorAction replace = CodingErrorAction.REPLACE;
        try {
            return newDecoder().onMalformedInput(replace).onUnmappableCharacter(replace).decode(bytes);
        } catch (CharacterCodingException impossible) {
            throw new Error(impossible);
        }
    }

    public final ByteBuffer encode(CharBuffer chars) {
        CodingErrorAction replace = CodingErrorAction.REPLACE;
        try {
            return newEncoder().onMalformedInput(replace).onUnmappableCharacter(replace).encode(chars);
        } catch (CharacterCodingException impossible) {
            throw new Error(impossible);
        }
    }

    public final ByteBuffer encode(String text) {
        return encode(CharBuffer.wrap(text));
    }

    @Override
    public final int compareTo(Charset other) {
        return CharsetNames.compare(name, other.name);
    }

    @Override
    public final int hashCode() {
        return name.hashCode();
    }

    @Override
    public final boolean equals(Object other) {
        return other instanceof Charset charset && name.equals(charset.name);
    }

    @Override
    public final String toString() {
        return name;
    }
}
