package bt.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Fails any build that reaches the method. In a {@link Patch} it implies {@link Replace}.
 *
 * <p>On a class or a patch it stands for all methods of the class, but for those that the patch replaces or adds.
 */
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR, ElementType.TYPE})
public @interface Unsupported {
    /** Why it cannot work, as a clause: {@code "there is no file system"}. */
    String value();
}
