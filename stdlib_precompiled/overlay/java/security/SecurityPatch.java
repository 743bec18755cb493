package java.security;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;
import java.util.Hashtable;
import java.util.Objects;

/** An image has no java.security file, so it has only the properties that its program sets. */
@Patch(value = "java.security.Security", replacesInitializer = true)
@Unsupported("there are no security providers; use a library with a lightweight API")
final class SecurityPatch {
    @Add
    private static Hashtable<String, String> settings;

    @Replace
    public static String getProperty(String key) {
        Objects.requireNonNull(key);
        String value = settings == null ? null : settings.get(key);
        return value == null ? null : value.trim();
    }

    @Replace
    public static void setProperty(String key, String value) {
        if (settings == null) settings = new Hashtable<>();
        settings.put(Objects.requireNonNull(key), Objects.requireNonNull(value));
    }
}
