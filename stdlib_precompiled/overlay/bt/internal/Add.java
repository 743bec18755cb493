package bt.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** In a {@link Patch}: a member that the target does not have. */
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR, ElementType.FIELD})
public @interface Add {}
