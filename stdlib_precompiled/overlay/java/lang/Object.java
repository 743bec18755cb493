package java.lang;

import bt.internal.PerCallSite;
import bt.internal.Unsupported;
import bt.internal.Vm;

public class Object {
    private static final String NO_MONITORS = "there is one thread, so no other could end the wait";

    public Object() {}

    @PerCallSite
    public final Class<?> getClass() {
        return Vm.classOf(this);
    }

    public int hashCode() {
        return Vm.identityHash(this);
    }

    public boolean equals(Object other) {
        return this == other;
    }

    @PerCallSite
    protected Object clone() throws CloneNotSupportedException {
        if (this instanceof Cloneable) {
            return Vm.copy(this);
        }
        throw new CloneNotSupportedException(Vm.className(Vm.classOf(this)));
    }

    public String toString() {
        return Vm.className(Vm.classOf(this)).concat("@").concat(Integer.toHexString(hashCode()));
    }

    /** With one thread, nothing is waiting. */
    public final void notify() {}

    public final void notifyAll() {}

    @Unsupported(NO_MONITORS)
    public final native void wait() throws InterruptedException;

    @Unsupported(NO_MONITORS)
    public final native void wait(long milliseconds) throws InterruptedException;

    @Unsupported(NO_MONITORS)
    public final native void wait(long milliseconds, int nanoseconds) throws InterruptedException;

    /** The collector never calls this. */
    protected void finalize() throws Throwable {}
}
