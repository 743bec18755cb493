package java.lang;

import bt.internal.Unchecked;

/** Threads in the order of their arrival. A thread is in at most one queue, so joining it allocates nothing. */
@Unchecked
class ThreadQueue {
    Thread first;
    private Thread last;

    final void add(Thread thread) {
        thread.queue = this;
        if (first == null) first = thread;
        else last.nextInQueue = thread;
        last = thread;
    }

    final void remove(Thread thread) {
        Thread before = null;
        for (Thread other = first; other != thread; other = other.nextInQueue) before = other;
        if (before == null) first = thread.nextInQueue;
        else before.nextInQueue = thread.nextInQueue;
        if (last == thread) last = before;
        thread.nextInQueue = null;
        thread.queue = null;
    }
}
