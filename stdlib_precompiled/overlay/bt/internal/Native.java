package bt.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Binds a native method to a function that {@code runtime.h} declares, and says all that the build knows of it.
 *
 * <p>The analysis does not see into the function. So it stores no reference and throws nothing but
 * {@link OutOfMemoryError}, and its result is a primitive, or a String or primitive array that is not null.
 */
@Target(ElementType.METHOD)
public @interface Native {
    /** The function touches only its arguments. */
    String PURE = "pure";

    /** The function neither allocates nor waits, and can be entered twice. An interrupt handler may call it. */
    String IMMEDIATE = "immediate";

    /** The function allocates, and so may move objects or throw {@link OutOfMemoryError}. */
    String ALLOCATES = "allocates";

    /** The function may wait for the console. */
    String CONSOLE = "console";

    /** The function may wait for anything, or let the collector run. */
    String WAITS = "waits";

    /** The sorted table of the image's string literals. */
    String LITERALS = "literals";

    /** The table of interrupt vectors. */
    String VECTORS = "vectors";

    /** The name of the C function. */
    String value();

    /** The most that the function may do. If unstated, it allocates if it returns a reference and waits otherwise. */
    String effect() default "";

    /** The generated table that the function relies on, which an image has only if something does. */
    String needs() default "";
}
