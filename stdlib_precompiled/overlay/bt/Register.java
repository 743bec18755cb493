package bt;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Makes each call of a static native method one access to a register, as with {@link Mmio}.
 *
 * <pre>{@code
 * @Register(0x4000_2518) static native int received();
 * @Register(0x4000_251C) static native void transmit(int value);
 * }</pre>
 *
 * <p>A call does not initialise the method's class.
 */
@Documented
@Target(ElementType.METHOD)
public @interface Register {
    /** The address. */
    int value();

    /** The size of the access: 8, 16 or 32. */
    int bits() default 32;
}
