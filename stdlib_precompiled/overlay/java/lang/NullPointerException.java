package java.lang;

/**
 * {@link Throwable} holds the message of a failed null check, so that this class overrides nothing.
 *
 * <p>With traces, the linker puts the methods below in the place of the calls that name this class.
 */
public class NullPointerException extends RuntimeException {
    public NullPointerException() {}

    public NullPointerException(String message) {
        super(message);
    }

    final String getMessageInFull() {
        return Frames.withMessages(this).getMessage();
    }

    final String getLocalizedMessageInFull() {
        return Frames.withMessages(this).getLocalizedMessage();
    }

    final String toStringInFull() {
        return Frames.withMessages(this).toString();
    }
}
