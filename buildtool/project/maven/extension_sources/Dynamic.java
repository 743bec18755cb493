import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An object of Maven's, called by name. Until a wrapper script has run, nobody knows where Maven's jars are. */
final class Dynamic {
    final Object value;

    Dynamic(Object value) {
        this.value = value;
    }

    static Dynamic create(String className) throws Exception {
        return new Dynamic(Class.forName(className).getConstructor().newInstance());
    }

    static Dynamic callStatic(String className, String name, Object... arguments) throws Exception {
        return invoke(Class.forName(className), null, name, arguments);
    }

    Dynamic call(String name, Object... arguments) throws Exception {
        return invoke(value.getClass(), value, name, arguments);
    }

    String text(String getter) throws Exception {
        Object result = call(getter).value;
        return result == null ? null : result.toString();
    }

    List<Dynamic> list(String getter) throws Exception {
        Object result = call(getter).value;
        List<Dynamic> items = new ArrayList<>();
        for (Object item : result instanceof Object[] ? Arrays.asList((Object[]) result) : (Iterable<?>) result) {
            items.add(new Dynamic(item));
        }
        return items;
    }

    private static Dynamic invoke(Class<?> type, Object receiver, String name, Object[] arguments) throws Exception {
        for (Method method : type.getMethods()) {
            if (method.getName().equals(name) && accepts(method.getParameterTypes(), arguments)) {
                // The class behind one of Maven's interfaces need not be public.
                method.setAccessible(true);
                try {
                    return new Dynamic(method.invoke(receiver, arguments));
                } catch (InvocationTargetException thrown) {
                    throw thrown.getCause() instanceof Exception ? (Exception) thrown.getCause() : thrown;
                }
            }
        }
        throw new NoSuchMethodException("this version of Maven has no " + type.getName() + "." + name);
    }

    private static boolean accepts(Class<?>[] parameters, Object[] arguments) {
        boolean fits = parameters.length == arguments.length;
        for (int index = 0; fits && index < arguments.length; index++) {
            fits = arguments[index] == null || parameters[index].isInstance(arguments[index]);
        }
        return fits;
    }
}
