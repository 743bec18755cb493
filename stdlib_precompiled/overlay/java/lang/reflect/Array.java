package java.lang.reflect;

import bt.internal.PerCallSite;
import bt.internal.Vm;
import java.util.Objects;

/** Each typed accessor handles its own kind of array and leaves the others to the next that widening allows. */
public final class Array {
    private Array() {}

    @PerCallSite
    public static Object newInstance(Class<?> component, int length) {
        checkNew(component, length);
        return Vm.newArray(component.arrayType(), length);
    }

    private static void checkNew(Class<?> component, int length) {
        Objects.requireNonNull(component);
        if (length < 0) {
            throw new NegativeArraySizeException(Integer.toString(length));
        }
        if (component == void.class) {
            throw new IllegalArgumentException();
        }
    }

    public static Object newInstance(Class<?> component, int... lengths) {
        Objects.requireNonNull(component);
        if (lengths.length == 0) {
            throw new IllegalArgumentException();
        }
        for (int length : lengths) {
            checkNew(Object.class, length);
        }
        checkNew(component, 0);
        return newLevel(component, lengths, 0);
    }

    private static Object newLevel(Class<?> innermost, int[] lengths, int level) {
        Class<?> type = innermost.arrayType();
        for (int i = level + 1; i < lengths.length; i++) {
            type = type.arrayType();
        }
        Object array = Vm.newArray(type, lengths[level]);
        if (level + 1 < lengths.length && array instanceof Object[] rows) {
            for (int i = 0; i < rows.length; i++) {
                rows[i] = newLevel(innermost, lengths, level + 1);
            }
        }
        return array;
    }

    public static int getLength(Object array) {
        if (!Vm.isArray(Objects.requireNonNull(array))) {
            throw new IllegalArgumentException("Argument is not an array");
        }
        return Vm.arrayLength(array);
    }

    private static int checkIndex(Object array, int index) {
        if (index >= getLength(array) || index < 0) {
            throw new ArrayIndexOutOfBoundsException();
        }
        return index;
    }

    /** Why a typed accessor cannot use the array. A bad index counts first, unless the array holds references. */
    private static IllegalArgumentException mismatch(Object array, int index) {
        if (array instanceof Object[]) {
            return new IllegalArgumentException("Argument is not an array of primitive type");
        }
        checkIndex(array, index);
        return new IllegalArgumentException("argument type mismatch");
    }

    @PerCallSite
    public static Object get(Object array, int index) {
        checkIndex(array, index);
        return array instanceof Object[] elements ? elements[index] : getBoxed(array, index);
    }

    private static Object getBoxed(Object array, int index) {
        if (array instanceof boolean[] elements) {
            return elements[index];
        }
        if (array instanceof byte[] elements) {
            return elements[index];
        }
        if (array instanceof char[] elements) {
            return elements[index];
        }
        if (array instanceof short[] elements) {
            return elements[index];
        }
        if (array instanceof int[] elements) {
            return elements[index];
        }
        if (array instanceof long[] elements) {
            return elements[index];
        }
        if (array instanceof float[] elements) {
            return elements[index];
        }
        if (array instanceof double[] elements) {
            return elements[index];
        }
        throw mismatch(array, index);
    }

    @PerCallSite
    public static void set(Object array, int index, Object value) {
        if (array instanceof Object[] elements) {
            checkIndex(array, index);
            if (value != null && !Vm.isInstance(value, Vm.componentType(Vm.classOf(array)))) {
                throw new IllegalArgumentException("array element type mismatch");
            }
            elements[index] = value;
        } else {
            setUnboxed(array, index, value);
        }
    }

    private static void setUnboxed(Object array, int index, Object value) {
        getLength(array);
        if (value instanceof Boolean box) {
            setBoolean(array, index, box);
        } else if (value instanceof Byte box) {
            setByte(array, index, box);
        } else if (value instanceof Character box) {
            setChar(array, index, box);
        } else if (value instanceof Short box) {
            setShort(array, index, box);
        } else if (value instanceof Integer box) {
            setInt(array, index, box);
        } else if (value instanceof Long box) {
            setLong(array, index, box);
        } else if (value instanceof Float box) {
            setFloat(array, index, box);
        } else if (value instanceof Double box) {
            setDouble(array, index, box);
        } else {
            throw value == null ? new IllegalArgumentException() : mismatch(array, index);
        }
    }

    public static boolean getBoolean(Object array, int index) {
        if (array instanceof boolean[] elements) {
            return elements[checkIndex(array, index)];
        }
        throw mismatch(array, index);
    }

    public static byte getByte(Object array, int index) {
        if (array instanceof byte[] elements) {
            return elements[checkIndex(array, index)];
        }
        throw mismatch(array, index);
    }

    public static char getChar(Object array, int index) {
        if (array instanceof char[] elements) {
            return elements[checkIndex(array, index)];
        }
        throw mismatch(array, index);
    }

    public static short getShort(Object array, int index) {
        if (array instanceof short[] elements) {
            return elements[checkIndex(array, index)];
        }
        return getByte(array, index);
    }

    public static int getInt(Object array, int index) {
        if (array instanceof int[] elements) {
            return elements[checkIndex(array, index)];
        }
        if (array instanceof char[] elements) {
            return elements[checkIndex(array, index)];
        }
        return getShort(array, index);
    }

    public static long getLong(Object array, int index) {
        if (array instanceof long[] elements) {
            return elements[checkIndex(array, index)];
        }
        return getInt(array, index);
    }

    public static float getFloat(Object array, int index) {
        if (array instanceof float[] elements) {
            return elements[checkIndex(array, index)];
        }
        return getLong(array, index);
    }

    public static double getDouble(Object array, int index) {
        if (array instanceof double[] elements) {
            return elements[checkIndex(array, index)];
        }
        if (array instanceof float[] elements) {
            return elements[checkIndex(array, index)];
        }
        return getLong(array, index);
    }

    public static void setBoolean(Object array, int index, boolean value) {
        if (array instanceof boolean[] elements) {
            elements[checkIndex(array, index)] = value;
        } else {
            throw mismatch(array, index);
        }
    }

    public static void setByte(Object array, int index, byte value) {
        if (array instanceof byte[] elements) {
            elements[checkIndex(array, index)] = value;
        } else {
            setShort(array, index, value);
        }
    }

    public static void setChar(Object array, int index, char value) {
        if (array instanceof char[] elements) {
            elements[checkIndex(array, index)] = value;
        } else {
            setInt(array, index, value);
        }
    }

    public static void setShort(Object array, int index, short value) {
        if (array instanceof short[] elements) {
            elements[checkIndex(array, index)] = value;
        } else {
            setInt(array, index, value);
        }
    }

    public static void setInt(Object array, int index, int value) {
        if (array instanceof int[] elements) {
            elements[checkIndex(array, index)] = value;
        } else {
            setLong(array, index, value);
        }
    }

    public static void setLong(Object array, int index, long value) {
        if (array instanceof long[] elements) {
            elements[checkIndex(array, index)] = value;
        } else if (array instanceof float[] elements) {
            elements[checkIndex(array, index)] = value;
        } else {
            setDouble(array, index, value);
        }
    }

    public static void setFloat(Object array, int index, float value) {
        if (array instanceof float[] elements) {
            elements[checkIndex(array, index)] = value;
        } else {
            setDouble(array, index, value);
        }
    }

    public static void setDouble(Object array, int index, double value) {
        if (array instanceof double[] elements) {
            elements[checkIndex(array, index)] = value;
        } else {
            throw mismatch(array, index);
        }
    }
}
