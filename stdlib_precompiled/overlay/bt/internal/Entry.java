package bt.internal;

final class Entry {
    private Entry() {}

    /** The linker binds this to the main method of the program. */
    static native void main(String[] arguments) throws Throwable;
}
