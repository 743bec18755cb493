package java.util;

import bt.internal.Probes;
import java.io.IOException;
import java.io.InputStream;

/** Bundles come from the image's resources, or from classes that {@code keep} names. */
public abstract class ResourceBundle {
    /** By the name with its locale. Null stands for a bundle that does not exist. */
    private static HashMap<String, ResourceBundle> loaded;

    protected ResourceBundle parent;

    private Locale locale;
    private String baseName;

    public ResourceBundle() {}

    protected abstract Object handleGetObject(String key);

    public abstract Enumeration<String> getKeys();

    public static final ResourceBundle getBundle(String baseName) {
        return getBundle(baseName, Locale.getDefault());
    }

    public static ResourceBundle getBundle(String baseName, Locale locale, ClassLoader loader) {
        Objects.requireNonNull(loader);
        return getBundle(baseName, locale);
    }

    public static final ResourceBundle getBundle(String baseName, Locale locale) {
        ResourceBundle found = nearest(baseName, locale);
        if ((found == null || found.locale.equals(Locale.ROOT)) && !locale.equals(Locale.ROOT)) {
            found = nearest(baseName, Locale.getDefault());
        }
        if (found == null) {
            String message = "Can't find bundle for base name " + baseName + ", locale " + locale.toString();
            throw new MissingResourceException(message, baseName + "_" + locale.toString(), "");
        }
        return found;
    }

    public static final synchronized void clearCache() {
        loaded = null;
    }

    private static synchronized ResourceBundle nearest(String baseName, Locale locale) {
        String suffix = locale.toString(), name = suffix.isEmpty() ? baseName : baseName + "_" + suffix;
        if (loaded == null) loaded = new HashMap<>();
        if (!loaded.containsKey(name)) {
            ResourceBundle parent = suffix.isEmpty() ? null : nearest(baseName, wider(locale)), own = load(name);
            if (own != null) {
                own.locale = locale;
                own.baseName = baseName;
                if (own.parent == null) own.setParent(parent);
            }
            loaded.put(name, own == null ? parent : own);
        }
        return loaded.get(name);
    }

    private static Locale wider(Locale locale) {
        if (!locale.getVariant().isEmpty()) return new Locale(locale.getLanguage(), locale.getCountry());
        return locale.getCountry().isEmpty() ? Locale.ROOT : new Locale(locale.getLanguage());
    }

    @SuppressWarnings("deprecation")
    private static ResourceBundle load(String name) {
        try {
            Class<?> type = Probes.forName(name);
            if (ResourceBundle.class.isAssignableFrom(type)) return (ResourceBundle) type.newInstance();
        } catch (ReflectiveOperationException absent) {
            // It may be a properties file.
        }
        InputStream stream = ClassLoader.getSystemResourceAsStream(name.replace('.', '/').concat(".properties"));
        try {
            return stream == null ? null : new PropertyResourceBundle(stream);
        } catch (IOException | IllegalArgumentException malformed) {
            return null;
        }
    }

    public String getBaseBundleName() {
        return baseName;
    }

    public Locale getLocale() {
        return locale;
    }

    protected void setParent(ResourceBundle parent) {
        this.parent = parent;
    }

    public final String getString(String key) {
        return (String) getObject(key);
    }

    public final String[] getStringArray(String key) {
        return (String[]) getObject(key);
    }

    public final Object getObject(String key) {
        ResourceBundle bundle = this;
        for (; ; bundle = bundle.parent) {
            Object value = bundle.handleGetObject(key);
            if (value != null) return value;
            if (bundle.parent == null) break;
        }
        String type = bundle.getClass().getName();
        throw new MissingResourceException("Can't find resource for bundle " + type + ", key " + key, type, key);
    }

    public boolean containsKey(String key) {
        return handleKeySet().contains(Objects.requireNonNull(key)) || parent != null && parent.containsKey(key);
    }

    public Set<String> keySet() {
        Set<String> keys = new HashSet<>();
        for (ResourceBundle bundle = this; bundle != null; bundle = bundle.parent) keys.addAll(bundle.handleKeySet());
        return keys;
    }

    protected Set<String> handleKeySet() {
        Set<String> own = new HashSet<>();
        for (String key : Collections.list(getKeys())) {
            if (handleGetObject(key) != null) own.add(key);
        }
        return own;
    }
}
