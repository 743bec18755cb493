"""What the hand-assembled programs share: the Java that prints for them, and shorthands for calling it."""

MAIN = """
public class Main {
    public static void main(String[] args) { Cases.run(); }
    public static void show(int value) { System.out.println(value); }
    public static void show(long value) { System.out.println(value + "L"); }
    public static void show(float value) { System.out.println("F" + Float.floatToIntBits(value)); }
    public static void show(double value) { System.out.println("D" + Double.doubleToLongBits(value)); }
    public static void show(Object value) {
        StringBuilder text = new StringBuilder();
        for (char c : String.valueOf(value).toCharArray()) {
            if (c >= ' ' && c <= '~') text.append(c); else text.append('<').append((int) c).append('>');
        }
        System.out.println(text);
    }
    public static void kind(Object value) { show(value == null ? null : value.getClass().getName()); }
    /** Hides a number from the solver and from the C compiler. */
    public static int opaque(int value) { return value + zero; }
    static int zero = "".length();
}
"""

SHOW = {kind: f" invokestatic Main.show:({kind})V " for kind in "IJFD"}
SHOW["A"] = " invokestatic Main.show:(Ljava/lang/Object;)V "
KIND = " invokestatic Main.kind:(Ljava/lang/Object;)V "
PREFIXES = dict(zip("IJFDA", "ilfda", strict=True))
TEXT = "Ljava/lang/String;"


def say(text):
    return f" ldc_w '{text} {SHOW['A']} "


def opaque(value):
    return f" ldc_w {value} invokestatic Main.opaque:(I)I "


def create(name):
    return f" new {name} dup invokespecial {name}.<init>:()V "


def for_each(member, values, shown=""):
    """Calls a method with each int."""
    return "".join(f"{opaque(value)} invokestatic {member} {shown}" for value in values)
