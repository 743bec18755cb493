package java.lang;

import bt.internal.ConstructorAccess;
import bt.internal.PerCallSite;
import bt.internal.Unsupported;
import bt.internal.Vm;
import java.io.InputStream;
import java.io.Serializable;
import java.lang.annotation.Annotation;
import java.lang.constant.ClassDesc;
import java.lang.constant.Constable;
import java.lang.invoke.TypeDescriptor;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.GenericDeclaration;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URL;
import java.security.ProtectionDomain;
import java.util.Objects;
import java.util.Optional;

/** Has no fields: an instance is the runtime's own descriptor of the type, which lies in flash. */
@SuppressWarnings("unchecked")
public final class Class<T> implements Serializable, GenericDeclaration, Type, AnnotatedElement,
        TypeDescriptor.OfField<Class<?>>, Constable {
    private static final int SYNTHETIC = 0x1000, ANNOTATION = 0x2000, ENUM = 0x4000;

    private static final String NO_MEMBERS = "an image does not describe the members of its classes";
    private static final String NO_GENERICS = "an image does not hold generic signatures";
    private static final String NO_ANNOTATIONS = "an image does not hold annotations";
    private static final String NO_ORIGIN = "an image does not record the packages, modules and files of its classes";

    private Class() {}

    private boolean has(int flag) { return (Vm.classFlags(this) & flag) != 0; }

    public int getModifiers() { return Vm.classFlags(this) & 0xFFFF; }
    public boolean isInterface() { return has(Modifier.INTERFACE); }
    public boolean isAnnotation() { return has(ANNOTATION); }
    public boolean isSynthetic() { return has(SYNTHETIC); }
    public boolean isEnum() { return has(ENUM) && Vm.superclass(this) == Enum.class; }
    public boolean isRecord() { return has(Vm.RECORD); }
    public boolean isAnonymousClass() { return has(Vm.ANONYMOUS); }
    public boolean isLocalClass() { return has(Vm.LOCAL); }
    public boolean isMemberClass() { return has(Vm.MEMBER); }
    public boolean isHidden() { return has(Vm.HIDDEN); }
    public boolean isSealed() { return has(Vm.SEALED); }
    @Override public boolean isArray() { return has(Vm.ARRAY); }
    @Override public boolean isPrimitive() { return has(Vm.PRIMITIVE); }

    public boolean desiredAssertionStatus() { return false; }

    /** Lowering calls this in place of {@code desiredAssertionStatus} if assertions are on. */
    boolean isAsserting() { return !has(Vm.LIBRARY | Vm.ARRAY); }

    public String getName() { return Vm.className(this); }
    public String getSimpleName() { return Vm.simpleName(this); }
    public String getCanonicalName() { return Vm.canonicalName(this); }
    public String getPackageName() { return ClassNames.packageName(this); }
    @Override public String getTypeName() { return ClassNames.typeName(this); }
    @Override public String descriptorString() { return ClassNames.descriptor(this); }

    @Override
    public String toString() {
        return (isInterface() ? "interface " : isPrimitive() ? "" : "class ").concat(getName());
    }

    public boolean isInstance(Object object) { return object != null && Vm.isInstance(object, this); }
    public boolean isAssignableFrom(Class<?> other) { return Vm.isSubtype(Objects.requireNonNull(other), this); }

    @PerCallSite
    public T cast(Object object) {
        if (object != null && !Vm.isInstance(object, this)) {
            throw cannotCast(Vm.classOf(object));
        }
        return (T) object;
    }

    private ClassCastException cannotCast(Class<?> actual) {
        return new ClassCastException("Cannot cast " + actual.getName() + " to " + getName());
    }

    @PerCallSite
    public <U> Class<? extends U> asSubclass(Class<U> supertype) {
        if (!supertype.isAssignableFrom(this)) {
            throw new ClassCastException(toString());
        }
        return (Class<? extends U>) this;
    }

    @PerCallSite public Class<? super T> getSuperclass() { return (Class<? super T>) Vm.superclass(this); }
    @PerCallSite public Class<?> getComponentType() { return Vm.componentType(this); }
    @PerCallSite @Override public Class<?> componentType() { return Vm.componentType(this); }
    @PerCallSite public T[] getEnumConstants() { return (T[]) Vm.enumConstants(this); }
    @PerCallSite T[] getEnumConstantsShared() { return (T[]) Vm.enumConstants(this); }
    public Class<?> getEnclosingClass() { return Vm.enclosingClass(this); }
    public Class<?> getDeclaringClass() { return isMemberClass() ? Vm.enclosingClass(this) : null; }
    public Method getEnclosingMethod() { return noEnclosingMember(); }
    public Constructor<?> getEnclosingConstructor() { return noEnclosingMember(); }

    private <M> M noEnclosingMember() {
        if (has(Vm.LOCAL | Vm.ANONYMOUS)) {
            throw new UnsupportedOperationException(NO_MEMBERS);
        }
        return null;
    }

    @PerCallSite
    @Override
    public Class<?> arrayType() {
        Class<?> array = Vm.arrayType(this);
        if (array == null) {
            throw this == void.class
                    ? new UnsupportedOperationException(new IllegalArgumentException())
                    : new UnsupportedOperationException("reflection cannot make an array of more than four dimensions");
        }
        return array;
    }

    public Class<?>[] getInterfaces() {
        int count = 0;
        while (Vm.superinterface(this, count) != null) {
            count++;
        }
        Class<?>[] interfaces = new Class<?>[count];
        for (int i = 0; i < count; i++) {
            interfaces[i] = Vm.superinterface(this, i);
        }
        return interfaces;
    }

    public static Class<?> forPrimitiveName(String name) {
        Class<?>[] primitives = {
            boolean.class, byte.class, char.class, short.class, int.class,
            long.class, float.class, double.class, void.class,
        };
        for (Class<?> primitive : primitives) {
            if (name.equals(primitive.getName())) {
                return primitive;
            }
        }
        return null;
    }

    public static Class<?> forName(String name) throws ClassNotFoundException {
        Class<?> type = ClassLoader.findKept(name);
        Vm.initialize(type);
        return type;
    }

    public static Class<?> forName(String name, boolean initialize, ClassLoader loader) throws ClassNotFoundException {
        Class<?> type = ClassLoader.findKept(name);
        if (loader == null && !type.has(Vm.LIBRARY)) {
            throw new ClassNotFoundException(name.replace('.', '/'));
        }
        if (initialize) {
            Vm.initialize(type);
        }
        return type;
    }

    public T newInstance() throws InstantiationException, IllegalAccessException {
        return ConstructorAccess.instantiate(this);
    }

    public Constructor<T> getConstructor(Class<?>... types) throws NoSuchMethodException {
        return ConstructorAccess.find(this, types, true);
    }

    public Constructor<T> getDeclaredConstructor(Class<?>... types) throws NoSuchMethodException {
        return ConstructorAccess.find(this, types, false);
    }

    public ClassLoader getClassLoader() {
        return has(Vm.LIBRARY | Vm.PRIMITIVE) ? null : ClassLoader.getSystemClassLoader();
    }

    public InputStream getResourceAsStream(String name) {
        return ClassLoader.getSystemResourceAsStream(ClassNames.resourcePath(this, name));
    }

    @Unsupported(NO_MEMBERS) public native Field getField(String name) throws NoSuchFieldException;
    @Unsupported(NO_MEMBERS) public native Field getDeclaredField(String name) throws NoSuchFieldException;
    @Unsupported(NO_MEMBERS) public native Field[] getFields();
    @Unsupported(NO_MEMBERS) public native Field[] getDeclaredFields();
    @Unsupported(NO_MEMBERS) public native Method[] getMethods();
    @Unsupported(NO_MEMBERS) public native Method[] getDeclaredMethods();
    @Unsupported(NO_MEMBERS) public native Constructor<?>[] getConstructors();
    @Unsupported(NO_MEMBERS) public native Constructor<?>[] getDeclaredConstructors();
    @Unsupported(NO_MEMBERS) public native RecordComponent[] getRecordComponents();
    @Unsupported(NO_MEMBERS) public native Class<?>[] getClasses();
    @Unsupported(NO_MEMBERS) public native Class<?>[] getDeclaredClasses();
    @Unsupported(NO_MEMBERS) public native Class<?>[] getPermittedSubclasses();
    @Unsupported(NO_MEMBERS) public native Class<?>[] getNestMembers();
    @Unsupported(NO_MEMBERS) public native Class<?> getNestHost();
    @Unsupported(NO_MEMBERS) public native boolean isNestmateOf(Class<?> other);

    @Unsupported(NO_MEMBERS)
    public native Method getMethod(String name, Class<?>... types) throws NoSuchMethodException;

    @Unsupported(NO_MEMBERS)
    public native Method getDeclaredMethod(String name, Class<?>... types) throws NoSuchMethodException;

    @Unsupported(NO_GENERICS) public native String toGenericString();
    @Unsupported(NO_GENERICS) public native TypeVariable<Class<T>>[] getTypeParameters();
    @Unsupported(NO_GENERICS) public native Type getGenericSuperclass();
    @Unsupported(NO_GENERICS) public native Type[] getGenericInterfaces();

    @Unsupported(NO_ANNOTATIONS) public native boolean isAnnotationPresent(Class<? extends Annotation> type);
    @Unsupported(NO_ANNOTATIONS) public native <A extends Annotation> A getAnnotation(Class<A> type);
    @Unsupported(NO_ANNOTATIONS) public native <A extends Annotation> A getDeclaredAnnotation(Class<A> type);
    @Unsupported(NO_ANNOTATIONS) public native <A extends Annotation> A[] getAnnotationsByType(Class<A> type);
    @Unsupported(NO_ANNOTATIONS) public native AnnotatedType getAnnotatedSuperclass();
    @Unsupported(NO_ANNOTATIONS) public native AnnotatedType[] getAnnotatedInterfaces();
    @Unsupported(NO_ANNOTATIONS) public native Annotation[] getAnnotations();
    @Unsupported(NO_ANNOTATIONS) public native Annotation[] getDeclaredAnnotations();

    @Unsupported(NO_ORIGIN) public native Package getPackage();
    @Unsupported(NO_ORIGIN) public native Module getModule();
    @Unsupported(NO_ORIGIN) public static native Class<?> forName(Module module, String name);
    @Unsupported(NO_ORIGIN) public native Object[] getSigners();
    @Unsupported(NO_ORIGIN) public native ProtectionDomain getProtectionDomain();

    @Unsupported(ClassLoader.NO_URLS)
    public native URL getResource(String name);

    @Unsupported("an image holds no constant descriptions")
    public native Optional<ClassDesc> describeConstable();
}
