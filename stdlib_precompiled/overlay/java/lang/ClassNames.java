package java.lang;

/** The names that follow from {@link Class#getName}. */
final class ClassNames {
    private ClassNames() {}

    static String typeName(Class<?> type) {
        Class<?> component = type.getComponentType();
        return component == null ? type.getName() : typeName(component).concat("[]");
    }

    static String packageName(Class<?> type) {
        Class<?> component = type.getComponentType();
        if (component != null) {
            return packageName(component);
        }
        if (type.isPrimitive()) {
            return "java.lang";
        }
        String name = type.getName();
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.part(0, dot);
    }

    static String descriptor(Class<?> type) {
        String name = type.getName().replace('.', '/');
        if (!type.isPrimitive()) {
            return type.isArray() ? name : "L" + name + ";";
        }
        return type == boolean.class ? "Z" : type == long.class ? "J" : String.valueOf((char) (name.charAt(0) & ~0x20));
    }

    /** The class-path name of a resource that is named from the root, or from the package of the class. */
    static String resourcePath(Class<?> type, String name) {
        if (name.startsWith("/")) {
            return name.part(1, name.length());
        }
        String folder = packageName(type).replace('.', '/');
        return folder.isEmpty() ? name : folder + "/" + name;
    }
}
