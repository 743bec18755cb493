package java.util.concurrent;

import bt.internal.Add;
import bt.internal.Patch;
import java.util.concurrent.FutureTask.WaitNode;

/** Each of its fields has another type, so one {@link FieldHandle} with an overload for each serves them all. */
@Patch(value = "java.util.concurrent.FutureTask", replacesInitializer = true)
final class FutureTaskPatch {
    private int state;
    private Thread runner;
    private WaitNode waiters;

    static final FieldHandle STATE = FieldHandle.byOverload(), RUNNER = STATE, WAITERS = STATE;

    @Patch("java.lang.invoke.VarHandle")
    static final class Overloads {
        @Add
        void setRelease(FutureTaskPatch task, int state) {
            task.state = state;
        }

        @Add
        boolean compareAndSet(FutureTaskPatch task, int expected, int state) {
            if (task.state != expected) return false;
            task.state = state;
            return true;
        }

        @Add
        boolean compareAndSet(FutureTaskPatch task, Void expected, Thread runner) {
            if (task.runner != null) return false;
            task.runner = runner;
            return true;
        }

        @Add
        boolean compareAndSet(FutureTaskPatch task, WaitNode expected, WaitNode first) {
            if (task.waiters != expected) return false;
            task.waiters = first;
            return true;
        }

        @Add
        boolean weakCompareAndSet(FutureTaskPatch task, WaitNode expected, WaitNode first) {
            return compareAndSet(task, expected, first);
        }

        @Add
        boolean weakCompareAndSet(FutureTaskPatch task, WaitNode expected, Void none) {
            return compareAndSet(task, expected, null);
        }
    }
}
