package bt.internal;

/**
 * What Java code cannot do by itself. Nothing here checks its arguments: callers pass no null, no
 * index out of range and no object of the wrong kind.
 *
 * <p>Methods without {@link Native} are intrinsics, which buildtool/link/solver/intrinsics.py defines.
 */
public final class Vm {
    /** Bits of {@link #classFlags} above the sixteen of {@code Class.getModifiers}. */
    public static final int PRIMITIVE = 1 << 16, ARRAY = 1 << 17, RECORD = 1 << 18, ANONYMOUS = 1 << 19,
            LOCAL = 1 << 20, MEMBER = 1 << 21, HIDDEN = 1 << 22, SEALED = 1 << 23, LIBRARY = 1 << 24;

    /** Whether the class declares a constructor without parameters, and where the flags hold its modifiers. */
    public static final int CONSTRUCTIBLE = 1 << 25, CONSTRUCTOR_SHIFT = 26;

    public static final int STANDARD_OUTPUT = 1, STANDARD_ERROR = 2;

    private Vm() {}

    public static native Class<?> classOf(Object object);

    /** A shallow copy of an object or array. */
    public static native Object copy(Object object);

    /** A new array of the same class that holds the elements from {@code from} on, cut or padded to length. */
    public static native Object resized(Object array, int from, int length);

    /** A new array of the given array class. */
    public static native Object newArray(Class<?> arrayClass, int length);

    /** Moves elements between arrays, which may overlap. */
    public static native void copyElements(Object source, int from, Object target, int to, int count);

    // Questions about a class. An image holds an answer only for the classes that can be asked.

    /** As {@code Class.getName}. */
    public static native String className(Class<?> type);

    /** As {@code Class.getSimpleName}. */
    public static native String simpleName(Class<?> type);

    /** As {@code Class.getCanonicalName}. */
    public static native String canonicalName(Class<?> type);

    public static native int classFlags(Class<?> type);

    /** As {@code Class.getSuperclass}. */
    public static native Class<?> superclass(Class<?> type);

    /** As {@code Class.getEnclosingClass}. */
    public static native Class<?> enclosingClass(Class<?> type);

    /** The direct superinterface at the index, or null past the last. */
    public static native Class<?> superinterface(Class<?> type, int index);

    /** Null unless the type is an array. */
    public static native Class<?> componentType(Class<?> type);

    /** Null for {@code void}, and where the result would have more than four dimensions. */
    public static native Class<?> arrayType(Class<?> type);

    /** The result of the {@code values()} method of an enum; null for any other type. */
    public static native Object[] enumConstants(Class<?> type);

    /** The class at the index among those that {@code keep} entries name, or null past the last. */
    public static native Class<?> keptClass(int index);

    /** Runs the static initialiser of a kept class, unless it has run. */
    public static native void initialize(Class<?> type);

    /** A new instance of a kept class; null if it is not kept, is abstract or has no constructor without arguments. */
    public static native Object construct(Class<?> type) throws Throwable;

    /** The class-path name of the resource at the index, or null past the last. */
    public static native String resourceName(int index);

    /** The content of the resource at the index, a byte to a character. */
    public static native String resource(int index);

    @Native(value = "bt_is_subtype", effect = Native.PURE)
    public static native boolean isSubtype(Class<?> type, Class<?> supertype);

    @Native(value = "bt_is_instance", effect = Native.PURE)
    public static native boolean isInstance(Object object, Class<?> type);

    @Native(value = "bt_is_array", effect = Native.PURE)
    public static native boolean isArray(Object object);

    @Native(value = "bt_array_length", effect = Native.PURE)
    public static native int arrayLength(Object array);

    /** Whether both are arrays, and every element that the source could hold fits the target. */
    @Native(value = "bt_elements_fit", effect = Native.IMMEDIATE)
    public static native boolean elementsFit(Object source, Object target);

    @Native(value = "bt_identity_hash", effect = Native.IMMEDIATE)
    public static native int identityHash(Object object);

    /** Does nothing, but the object, which may be null, stays alive up to here. */
    @Native(value = "bt_reach", effect = Native.PURE)
    public static native void reach(Object object);

    // A String has no fields. Its characters follow its header: one byte each, or two if it is wide.

    /**
     * A string to be filled with {@link #setChar}. It must be wide to hold a character above 0xFF. Only
     * AbstractStringBuilder may go on writing to one that a field holds, since a release puts the others in flash.
     */
    @Native(value = "bt_new_string", effect = Native.ALLOCATES)
    public static native String newString(int length, boolean wide);

    @Native(value = "bt_string_length", effect = Native.PURE)
    public static native int stringLength(String string);

    @Native(value = "bt_string_is_wide", effect = Native.PURE)
    public static native boolean isWide(String string);

    @Native(value = "bt_string_char", effect = Native.PURE)
    public static native char getChar(String string, int index);

    @Native(value = "bt_string_set_char", effect = Native.PURE)
    public static native void setChar(String string, int index, char value);

    /** The number of distinct string literals in the image. */
    @Native(value = "bt_literal_count", effect = Native.IMMEDIATE, needs = Native.LITERALS)
    public static native int literalCount();

    /** A literal by its rank in the order of {@code String.compareTo}. */
    @Native(value = "bt_literal", effect = Native.IMMEDIATE, needs = Native.LITERALS)
    public static native String literal(int index);

    @Native(value = "bt_float_bits", effect = Native.PURE)
    public static native int floatBits(float value);

    @Native(value = "bt_bits_float", effect = Native.PURE)
    public static native float bitsFloat(int bits);

    @Native(value = "bt_double_bits", effect = Native.PURE)
    public static native long doubleBits(double value);

    @Native(value = "bt_bits_double", effect = Native.PURE)
    public static native double bitsDouble(long bits);

    @Native(value = "bt_sqrt", effect = Native.PURE)
    public static native double sqrt(double value);

    /** Queues a byte for a standard stream. */
    @Native(value = "bt_console_put", effect = Native.CONSOLE)
    public static native void consolePut(int stream, int value);

    @Native(value = "bt_console_flush", effect = Native.CONSOLE)
    public static native void consoleFlush();

    /** The next byte of standard input, or -1 at its end. */
    @Native(value = "bt_console_get", effect = Native.CONSOLE)
    public static native int consoleGet();

    /** How many bytes {@link #consoleGet} can deliver without waiting. */
    @Native(value = "bt_console_available", effect = Native.CONSOLE)
    public static native int consoleAvailable();

    @Native(value = "bt_nano_time", effect = Native.IMMEDIATE)
    public static native long nanoTime();

    /** Milliseconds since 1970. */
    @Native("bt_wall_time")
    public static native long wallTime();

    /** Sleeps until an interrupt is pending, for at most so long or {@link Waiting#FOREVER}. It may return at once. */
    @Native("bt_idle")
    public static native void idle(long nanos);

    /** A byte from a true random generator. */
    @Unsupported("there is no source of entropy; subclass SecureRandom and override nextBytes with the board's")
    public static native int entropy();

    /** Whether an interrupt handler is running. The rules for handlers follow only the branch where this holds. */
    public static native boolean inHandler();

    /** Only for the condition of an {@code if}. In a program without handlers it is false, and that branch is left out. */
    public static native boolean mayHaveHandlers();

    /** Sets the priorities of the interrupt handlers, and initialises the classes that they use. */
    public static native void startInterrupts();

    @Native("bt_collect")
    public static native void collect();

    /** How often the collector has run. Only a collection clears the {@code referent} of a Reference. */
    @Native("bt_collection_count")
    public static native int collectionCount();

    @Native("bt_heap_size")
    public static native int heapSize();

    @Native("bt_heap_free")
    public static native int heapFree();

    /** Only for the condition of an {@code if}. That branch is left out unless the program reads {@code System.in}. */
    static native boolean readsInput();

    /** The same for {@code String.CASE_INSENSITIVE_ORDER}. */
    static native boolean readsCaselessOrder();

    /** Only for the condition of an {@code if}. It is a constant: whether exceptions record their frames. */
    public static native boolean hasTraces();

    /** Prints to standard error how full the heap was when an allocation of that many bytes failed. */
    @Native(value = "bt_report_heap", effect = Native.CONSOLE)
    static native void reportHeap(int asked, int live);

    /** Flushes the console and stops. */
    @Native(value = "bt_exit", effect = Native.IMMEDIATE)
    public static native void exit(int status);
}
