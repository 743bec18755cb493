import java.util.Locale;

/** Strings, their builders, and numbers to and from text. */
public class Text {
    public static void main(String[] args) {
        int n = args.length + 3;
        String text = "  Some Text, " + n + " größer €";
        StringBuilder built = new StringBuilder(text.trim()).append('!').append(n * 1.5).append(n * 0.25f);
        built.insert(0, n).reverse().deleteCharAt(1).setLength(n);
        System.out.println(built + text.substring(n).toUpperCase(Locale.ROOT) + text.toLowerCase().replace('e', 'a'));
        System.out.println(text.indexOf("Text") + " " + text.compareTo(built.toString()) + text.contains("x"));
        System.out.println(String.join("-", text, "b").startsWith("a") + " " + Character.isDigit(text.charAt(n)));
        System.out.println(String.format("%5d %-8s %x %.2f %c %b", n, text, (long) n, n / 7.0, 'c', true));
        System.out.printf("%08d%n", n);
        try {
            System.out.println(Integer.parseInt("" + n) + Long.parseLong("-" + n, 16) + Double.parseDouble(n + ".5"));
        } catch (NumberFormatException e) {
            System.out.println(e.getMessage());
        }
        System.out.println(Integer.toHexString(n) + Long.toString(n, 36) + Integer.toBinaryString(n));
    }
}
