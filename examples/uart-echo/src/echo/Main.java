package echo;

/** Echoes the micro:bit's serial port in capitals, until a line starts with a full stop. */
public class Main {
    public static void main(String[] args) {
        Receiver.start();
        System.out.println("Type a line, or a full stop to end.");
        boolean atLineStart = true;
        for (int value = Receiver.take(); !(atLineStart && value == '.'); value = Receiver.take()) {
            System.out.write(value >= 'a' && value <= 'z' ? value - 'a' + 'A' : value);
            System.out.flush();
            atLineStart = value == '\n' || value == '\r';
        }
    }
}
