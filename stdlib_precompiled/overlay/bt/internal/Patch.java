package bt.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Changes single members of a library class and keeps the rest of it.
 *
 * <p>The annotated class is merged into its target. Throughout the overlay its name then stands for
 * the target, in descriptors too, so it can name a type that Java code here has no access to.
 * Members marked {@link Replace} or {@link Add} go into the target. Any other member only declares
 * one that the target has or inherits, so that the patch can use it; its body is ignored.
 */
@Target(ElementType.TYPE)
public @interface Patch {
    /** The binary name of the target, such as {@code java.util.HashMap$Node}. */
    String value();

    /** Whether the static initialiser of the patch, or its lack of one, replaces that of the target. */
    boolean replacesInitializer() default false;
}
