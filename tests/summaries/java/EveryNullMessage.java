import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import jdk.internal.misc.Unsafe;

/**
 * Prints the message that the JVM has for each instruction that the input names, by class, method and byte offset.
 * HotSpot makes a message on demand from the top frame of the exception's backtrace, so this rewrites that frame.
 */
public class EveryNullMessage {
    public static void main(String[] args) throws Exception {
        Field backtrace = open(Throwable.class.getDeclaredField("backtrace"));
        Method describe = open(NullPointerException.class.getDeclaredMethod("getExtendedNPEMessage"));
        NullPointerException exception = new NullPointerException();
        Object[] frames = (Object[]) backtrace.get(exception);
        Map<String, Map<String, Integer>> numbers = new HashMap<>();
        StringBuilder output = new StringBuilder();
        for (String line : new String(System.in.readAllBytes(), "UTF-8").lines().toList()) {
            String[] words = line.split("\t");
            try {
                Class<?> type = Class.forName(words[0], false, ClassLoader.getSystemClassLoader());
                if (!numbers.containsKey(words[0])) numbers.put(words[0], numbersOfMethods(type));
                ((short[]) frames[0])[0] = numbers.get(words[0]).get(words[1]).shortValue();
                ((int[]) frames[1])[0] = Integer.parseInt(words[2]) << 16;
                ((Object[]) frames[2])[0] = type;
                output.append(describe.invoke(exception)).append('\n');
            } catch (LinkageError | NullPointerException e) {
                output.append("?\n");
            }
        }
        System.out.write(output.toString().getBytes("UTF-8"));
        System.out.flush();
    }

    static Map<String, Integer> numbersOfMethods(Class<?> type) {
        Map<String, Integer> numbers = new HashMap<>();
        for (Method each : type.getDeclaredMethods()) note(numbers, each, each.getName(), each.getReturnType());
        for (Constructor<?> each : type.getDeclaredConstructors()) note(numbers, each, "<init>", void.class);
        return numbers;
    }

    static void note(Map<String, Integer> numbers, Executable method, String name, Class<?> result) {
        String descriptor = MethodType.methodType(result, method.getParameterTypes()).toMethodDescriptorString();
        Unsafe unsafe = Unsafe.getUnsafe();
        numbers.put(name + descriptor, unsafe.getInt(method, unsafe.objectFieldOffset(method.getClass(), "slot")));
    }

    static <T extends AccessibleObject> T open(T member) {
        member.setAccessible(true);
        return member;
    }
}
