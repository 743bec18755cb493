import bt.Cpu;
import bt.Interrupt;

/** Looks at the newest items at every tick, and so also in the middle of collections. */
final class Watcher {
    static final Main.Item[] shown = new Main.Item[4];
    static int next, looks, damaged;

    static void start() {
        Cpu.enableInterrupt(Interrupt.TICK);
    }

    static void show(Main.Item item) {
        shown[next++ & 3] = item;
    }

    @Interrupt(Interrupt.TICK)
    static void look() {
        for (Main.Item item : shown) {
            if (item == null) continue;
            looks = 1;
            if (!item.isIntact()) damaged = 1;
        }
    }

    static String verdict() {
        return looks == 0 ? "nothing" : damaged == 0 ? "no damage" : "damage";
    }
}
