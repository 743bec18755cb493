package java.lang.reflect;

import bt.internal.Unsupported;
import java.lang.annotation.Annotation;

/** Firmware makes no access checks. */
public class AccessibleObject implements AnnotatedElement {
    private static final String NO_ANNOTATIONS = "an image does not hold annotations";

    private boolean accessible;

    protected AccessibleObject() {}

    public void setAccessible(boolean flag) {
        accessible = flag;
    }

    public final boolean trySetAccessible() {
        accessible = true;
        return true;
    }

    public boolean isAccessible() {
        return accessible;
    }

    @Override
    @Unsupported(NO_ANNOTATIONS)
    public native <A extends Annotation> A getAnnotation(Class<A> type);

    @Override
    @Unsupported(NO_ANNOTATIONS)
    public native Annotation[] getAnnotations();

    @Override
    @Unsupported(NO_ANNOTATIONS)
    public native Annotation[] getDeclaredAnnotations();
}
