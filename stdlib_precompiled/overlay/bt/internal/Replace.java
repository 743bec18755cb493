package bt.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** In a {@link Patch}: takes the place of the method of the target that has this name and descriptor. */
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Replace {}
