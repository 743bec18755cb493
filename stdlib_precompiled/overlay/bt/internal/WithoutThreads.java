package bt.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Limits a {@link Replace} to programs without threads. Those with threads keep the target's code. */
@Target(ElementType.METHOD)
public @interface WithoutThreads {}
