// The constructs of regular expressions, Unicode classes among them, their errors, and Scanner on top of them.
import java.util.Arrays;
import java.util.Locale;
import java.util.Scanner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

public class Main {
    interface Action {
        Object run() throws Exception;
    }

    static void show(Action action) {
        try {
            System.out.println(action.run());
        } catch (Exception e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) {
        String text = "Aa bb-12 \u00C9t\u00E9 e\u0301 \u03B1\u03B2\u0393 \u4E2D\uD83D\uDE00\r\nabab";
        for (String regex : new String[] {"(\\w)\\1", "(?i)a+?", "(?iu)\u00E9", "(?<=b)-\\d{1,2}+(?!x)",
                "(?m)^\\w|\\w$",
                "\\b\\p{Lu}", "(?U)\\w+", "[a-z&&[^b]]", "(?<pair>ab)\\k<pair>", "\\R", "\\X", "\\p{IsGreek}+",
                "\\p{sc=Hani}",
                "\\p{InCombiningDiacriticalMarks}", "\\p{blk=latin-1 supplement}", "\\p{InBASIC_LATIN}{9}",
                "\\x{1F600}",
                "\\p{IsAlphabetic}{3}", "\\p{Punct}", "(?x) a b # comment", "\\Qbb-\\E", "\\p{InNowhere}",
                "\\p{IsNothing}",
                "(a", "a{2,1}", "[z-a]", "*"}) {
            show(() -> {
                StringBuilder spans = new StringBuilder();
                for (Matcher m = Pattern.compile(regex).matcher(text); m.find(); ) {
                    spans.append(m.start()).append('-').append(m.end()).append(' ');
                }
                return spans;
            });
        }
        show(() -> Pattern.compile("(?<n>\\d+)").matcher("a1b22").replaceAll(m -> "<${n}:" + m.start() + ">"));
        show(() -> Arrays.toString(Pattern.compile("\\s*,\\s*").split(" a , b,,c,, ", -1)));
        show(() -> Pattern.compile("a").matcher("a").group());
        show(() -> "a".replaceAll("a", "$2"));

        Scanner scanner = new Scanner("12 -1,234 ff 3.5e2 NaN true 99999999999 1.50 word rest of line\nlast");
        scanner.useLocale(Locale.US);
        show(() -> scanner.nextInt() + " " + scanner.nextInt() + " " + scanner.hasNextInt() + " "
                + scanner.nextInt(16));
        show(() -> scanner.nextDouble() + " " + scanner.nextFloat() + " " + scanner.nextBoolean());
        show(scanner::nextInt);
        show(() -> scanner.nextLong() + " " + scanner.nextBigDecimal() + " " + scanner.next() + scanner.nextLine());
        show(() -> scanner.findInLine("a.") + " " + scanner.next() + " " + scanner);
        show(scanner::next);
    }
}
