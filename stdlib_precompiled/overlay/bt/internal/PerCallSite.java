package bt.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Analyses a method apart for each call of it; its code is still emitted once.
 *
 * <p>For short methods that pass references through, and would otherwise hand every caller the
 * objects of all the others.
 */
@Target(ElementType.METHOD)
public @interface PerCallSite {}
