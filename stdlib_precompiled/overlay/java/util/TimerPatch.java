package java.util;

import bt.internal.Patch;
import bt.internal.Replace;

/** Does without the cleaner, so only {@code cancel} ends a timer's thread. */
@Patch("java.util.Timer")
final class TimerPatch {
    private TaskQueue queue;
    private TimerThread thread;

    @Replace
    public TimerPatch(String name, boolean daemon) {
        queue = new TaskQueue();
        thread = new TimerThread(queue);
        thread.setName(name);
        thread.setDaemon(daemon);
        thread.start();
    }

    @Replace
    public void cancel() {
        synchronized (queue) {
            thread.newTasksMayBeScheduled = false;
            queue.clear();
            queue.notify();
        }
    }
}
