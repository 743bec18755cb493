/** Stands in for the tick on the JVM, which has none. */
final class Watcher {
    static void start() {}

    static void show(Main.Item item) {}

    static String verdict() {
        return "no damage";
    }
}
