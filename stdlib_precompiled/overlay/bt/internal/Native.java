package bt.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Binds a native method to a function that {@code runtime.h} declares.
 *
 * <p>The analysis does not see into the function. So it stores no reference and throws nothing but
 * {@link OutOfMemoryError}, and its result is a primitive, or a String or primitive array that is not null.
 */
@Target(ElementType.METHOD)
public @interface Native {
    String value();
}
