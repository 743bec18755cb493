package bt;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Changes how a {@code static native} method binds to C. Without it the function has the method's name. */
@Target(ElementType.METHOD)
public @interface Import {
    /** The name of the C function. */
    String value() default "";

    /** Whether the function takes its arrays through {@code const} pointers. */
    boolean readOnly() default false;
}
