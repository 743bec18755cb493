package java.lang;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;
import bt.internal.Vm;
import java.io.File;
import java.io.IOException;

@Patch("java.lang.Runtime")
final class RuntimePatch {
    @Replace public void exit(int status) { System.exit(status); }
    @Replace public void halt(int status) { Vm.exit(status); }
    @Replace public void addShutdownHook(Thread hook) { ShutdownHooks.add(hook); }
    @Replace public boolean removeShutdownHook(Thread hook) { return ShutdownHooks.remove(hook); }
    @Replace public int availableProcessors() { return 1; }
    @Replace public long freeMemory() { return Vm.heapFree(); }
    @Replace public long totalMemory() { return Vm.heapSize(); }
    @Replace public long maxMemory() { return Vm.heapSize(); }
    @Replace public void gc() { Vm.collect(); }

    /** No object is ever waiting to be finalised. */
    @Replace public void runFinalization() {}

    /** The other forms of {@code exec} call this one. */
    @Unsupported("firmware cannot start processes")
    public native Process exec(String[] command, String[] environment, File directory) throws IOException;

    @Unsupported(System.NO_NATIVE_LIBRARIES) public native void load(String path);
    @Unsupported(System.NO_NATIVE_LIBRARIES) public native void loadLibrary(String name);
}
