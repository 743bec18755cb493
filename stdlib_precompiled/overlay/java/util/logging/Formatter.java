package java.util.logging;

import java.text.MessageFormat;

public abstract class Formatter {
    protected Formatter() {}

    public abstract String format(LogRecord record);

    public String getHead(Handler handler) { return ""; }
    public String getTail(Handler handler) { return ""; }

    /** Only a program that logs with parameters pays for MessageFormat. */
    public String formatMessage(LogRecord record) {
        String message = record.getMessage();
        Object[] parameters = record.getParameters();
        if (parameters == null || parameters.length == 0 || message == null || !hasPlaceholder(message)) return message;
        try {
            return MessageFormat.format(message, parameters);
        } catch (RuntimeException malformed) {
            return message;
        }
    }

    private static boolean hasPlaceholder(String message) {
        for (int i = 1; i < message.length(); i++) {
            if (message.charAt(i - 1) == '{' && message.charAt(i) >= '0' && message.charAt(i) <= '9') return true;
        }
        return false;
    }
}
