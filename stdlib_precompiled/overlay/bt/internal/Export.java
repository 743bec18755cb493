package bt.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Gives a static method the C name under which the runtime calls it. */
@Target(ElementType.METHOD)
public @interface Export {
    String value();
}
