// Pattern switches: guards and restarts, null cases, constants, qualified enums, record patterns and MatchException.
public class Main {
    static void p(Object o) { System.out.println(o); }
    static boolean guard(String name, boolean result) { System.out.print(name + "? "); return result; }

    sealed interface Shape permits Dot, Box, Suit, Coin {}
    record Dot(int x, long y) implements Shape {}
    record Box<T>(T first, T second) implements Shape {}
    enum Suit implements Shape { CLUBS, HEARTS { public String toString() { return "hearts"; } } }
    enum Coin implements Shape { HEARTS, TAILS }
    record Holder(Shape shape) {}
    record Faulty(int value) { public int value() { throw new IllegalStateException("accessor"); } }
    static class NeverMade {}

    static String any(Object o) {
        return switch (o) {
            case null -> "null";
            case NeverMade _ -> "never";
            case Integer i when guard("big", i > 10) -> "big " + i;
            case Number n when guard("odd", n.intValue() % 2 == 1) -> "odd " + n;
            case Integer _, Long _ -> "integral";
            case String s when guard("empty", s.isEmpty()) -> "empty";
            case CharSequence s -> "text " + s.length();
            case int[] a -> "ints " + a.length;
            case String[] a when a.length > 0 -> "strings";
            case Object[] _ -> "objects";
            case Shape s -> shape(s);
            default -> "other";
        };
    }

    static String shape(Shape s) {
        return switch (s) {
            case Dot(int x, long y) when x == y -> "diagonal";
            case Dot(var x, _) -> "dot " + x;
            case Box(Dot(var x, _), Dot(_, var y)) -> "dots " + x + " " + y;
            case Box(String a, Box(var b, _)) -> "nested " + a + b;
            case Box(Object a, String b) when guard("same", b.equals(a)) -> "twins";
            case Box(var a, var b) -> "box " + a + " " + b;
            case Suit.HEARTS -> "suit of hearts";
            case Coin.HEARTS -> "coin of hearts";
            case Suit suit -> "suit " + suit;
            case Coin.TAILS -> "tails";
        };
    }

    static String suit(Suit s) {
        return switch (s) {
            case null -> "no suit";
            case CLUBS -> "clubs";
            case Suit t when guard("first", t.ordinal() == 0) -> "first";
            case Suit t -> "rest " + t;
        };
    }
    static String text(String s) {
        return switch (s) {
            case "Aa", "BB" -> "collides";
            case String t when t.length() == 2 -> "two";
            case null, default -> "rest";
        };
    }
    static String number(Integer i) {
        return switch (i) { case 1, -1000 -> "listed"; case Integer n when n < 0 -> "minus"; case Integer _ -> "plus"; };
    }
    static String letter(Character c) {
        return switch (c) { case 'a' -> "A"; case Character d when d > 'x' -> "late"; default -> "mid"; };
    }
    static String small(Byte b) {
        return switch (b) { case -1 -> "ones"; case Byte _ -> "byte"; };
    }

    public static void main(String[] args) {
        Object[] values = {
            null, 11, 3, 4, 5L, 6L, 2.0, "", "abc", new StringBuilder(), new int[2], new String[1], new String[0],
            new int[0][], 'c', new Dot(2, 2), new Dot(1, 2), new Box<>(new Dot(1, 2), new Dot(3, 1L << 40)),
            new Box<>("a", new Box<>(1, 2)), new Box<>("t", "t"), new Box<>(1, "t"), new Box<>(null, null),
            Suit.CLUBS, Suit.HEARTS, Coin.HEARTS, Coin.TAILS,
        };
        for (Object value : values) p(any(value));
        p(suit(null) + suit(Suit.CLUBS) + suit(Suit.HEARTS));
        p(text(new String("BB")) + text("C#") + text(null) + text("x"));
        p(number(1) + number(-1000) + number(-2) + number(2) + letter('a') + letter('z') + letter('m'));
        p(small((byte) -1) + small((byte) 1));
        try { shape(null); } catch (NullPointerException _) { p("null selector"); }
        try {
            if ((Object) new Faulty(1) instanceof Faulty(int v)) p(v);
        } catch (MatchException e) {
            p(e + " / " + e.getCause());
        }
        try {
            p(switch (new Holder(null)) {
                case Holder(Dot _), Holder(Box<?> _) -> "record";
                case Holder(Suit _), Holder(Coin _) -> "enum";
            });
        } catch (MatchException e) {
            p(e + " / " + e.getCause());
        }
        try {
            switch (values[1]) { case Integer i when i / args.length > 0 -> p("no"); default -> p("neither"); }
        } catch (ArithmeticException e) {
            p("from a guard " + e.getMessage());
        }
    }
}
