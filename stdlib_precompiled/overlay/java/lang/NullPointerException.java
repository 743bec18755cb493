package java.lang;

/** Has no message that names the null expression: that would take the bytecode. */
public class NullPointerException extends RuntimeException {
    public NullPointerException() {}

    public NullPointerException(String message) {
        super(message);
    }
}
