package java.lang;

/** The trap of a failed null check gives it the message, so it overrides nothing. */
public class NullPointerException extends RuntimeException {
    public NullPointerException() {}

    public NullPointerException(String message) {
        super(message);
    }
}
