package java.lang;

/**
 * With traces, the message of a failed null check is a reference, which takes no flash. The linker puts the methods
 * below in the place of the calls that name this class, and they look its text up.
 */
public class NullPointerException extends RuntimeException {
    public NullPointerException() {}

    public NullPointerException(String message) {
        super(message);
    }

    final String getMessageInFull() {
        return withFullMessage().getMessage();
    }

    final String getLocalizedMessageInFull() {
        return withFullMessage().getLocalizedMessage();
    }

    final String toStringInFull() {
        return withFullMessage().toString();
    }
}
