import java.util.Arrays;
import java.util.regex.*;

/** Regular expressions. */
public class Patterns {
    public static void main(String[] args) {
        String text = "width=" + args.length + ", height = 12";
        Matcher matcher = Pattern.compile("(\\w+)\\s*=\\s*([0-9]+)").matcher(text);
        while (matcher.find()) System.out.println(matcher.group(1) + ' ' + matcher.group(2) + ' ' + matcher.start());
        System.out.println(Arrays.toString(text.split(",\\s*")) + text.replaceAll("\\d+", "<$0>") + text.matches("w.*"));
    }
}
