package java.lang;

import bt.internal.PerCallSite;
import bt.internal.Threading;
import bt.internal.Vm;

public class Object {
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

    public final void notify() {
        Threading.require();
        Monitor.signal(this, false);
    }

    public final void notifyAll() {
        Threading.require();
        Monitor.signal(this, true);
    }

    public final void wait() throws InterruptedException {
        wait(0, 0);
    }

    public final void wait(long milliseconds) throws InterruptedException {
        wait(milliseconds, 0);
    }

    public final void wait(long milliseconds, int nanoseconds) throws InterruptedException {
        Threading.require();
        Thread.waitOn(this, Thread.nanosToWait(milliseconds, nanoseconds));
    }

    /** The collector never calls this. */
    protected void finalize() throws Throwable {}
}
