package bt.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Fails any build that reaches the method. In a {@link Patch} it implies {@link Replace}. */
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Unsupported {
    /** Why it cannot work, as a clause: {@code "there is no file system"}. */
    String value();
}
