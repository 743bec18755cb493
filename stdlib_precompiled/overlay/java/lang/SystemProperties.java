package java.lang;

import java.util.Properties;

/** Reads the defaults from a literal. Only a program that changes or lists properties gets a table of them. */
final class SystemProperties {
    /** What is true of every image. Each entry ends in a semicolon. */
    private static final String DEFAULTS = "line.separator=\n;file.separator=/;path.separator=:;"
            + "file.encoding=UTF-8;native.encoding=UTF-8;stdin.encoding=UTF-8;stdout.encoding=UTF-8;"
            + "stderr.encoding=UTF-8;java.version=25;java.specification.version=25;"
            + "java.vm.specification.version=25;java.class.version=69.0;java.vm.name=bt;os.name=none;";

    private static Properties table;

    private SystemProperties() {}

    static String get(String key) {
        checkKey(key);
        Properties changed = table;
        if (changed != null) {
            return changed.getProperty(key);
        }
        for (int start = 0, end; start < DEFAULTS.length(); start = end + 1) {
            int equals = DEFAULTS.indexOf('=', start);
            end = DEFAULTS.indexOf(';', equals);
            if (equals - start == key.length() && DEFAULTS.startsWith(key, start)) {
                return DEFAULTS.substring(equals + 1, end);
            }
        }
        return null;
    }

    static String set(String key, String value) {
        checkKey(key);
        return (String) table().setProperty(key, value);
    }

    static String clear(String key) {
        checkKey(key);
        return (String) table().remove(key);
    }

    static Properties table() {
        if (table == null) {
            Properties defaults = new Properties();
            for (int start = 0, end; start < DEFAULTS.length(); start = end + 1) {
                int equals = DEFAULTS.indexOf('=', start);
                end = DEFAULTS.indexOf(';', equals);
                defaults.setProperty(DEFAULTS.substring(start, equals), DEFAULTS.substring(equals + 1, end));
            }
            table = defaults;
        }
        return table;
    }

    /** Null restores the defaults. */
    static void replaceTable(Properties properties) {
        table = properties;
    }

    private static void checkKey(String key) {
        if (key == null) {
            throw new NullPointerException("key can't be null");
        }
        if (key.isEmpty()) {
            throw new IllegalArgumentException("key can't be empty");
        }
    }
}
