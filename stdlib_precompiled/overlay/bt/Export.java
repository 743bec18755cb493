package bt;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Makes a static method callable from C. It takes primitives and arrays of primitives, and returns a primitive or
 * nothing. C passes an array as a pointer and a length, and the method works on a copy that is written back.
 * An exception that leaves the method is reported and stops the program.
 */
@Target(ElementType.METHOD)
public @interface Export {
    /** The name of the C function. By default it is that of the method. */
    String value() default "";

    /** Whether the pointers are {@code const}, so that nothing is written back. */
    boolean readOnly() default false;
}
