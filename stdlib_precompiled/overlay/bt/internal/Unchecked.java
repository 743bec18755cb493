package bt.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** The methods of the class never throw StackOverflowError. They may use the stack's reserve, so they stay shallow. */
@Target(ElementType.TYPE)
public @interface Unchecked {}
