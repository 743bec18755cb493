// Interned literals, and text or identifiers that break naive C: keywords, mangling clashes, trigraphs, comments.
public class Main {
    static void p(Object o) { System.out.println(o); }
    static void dump(String s) {
        StringBuilder row = new StringBuilder().append(s.length()).append(" #").append(s.hashCode());
        for (int i = 0; i < s.length(); i++) row.append(' ').append(Integer.toHexString(s.charAt(i)));
        p(row);
    }

    static class Other { static String text = "shared"; static final String CONSTANT = "sha" + "red"; }
    static class struct {
        int auto = 1, register = 2, signed = 3, unsigned = 4, union = 5, typedef = 6, extern = 7, sizeof = 8;
        int inline = 9, restrict = 10, NULL = 11, errno = 12, bool = 13, asm = 14, _Bool = 15, __LINE__ = 16;
        int linux = 17, unix = 18, header = 19, int32_t = 20, $ = 21, __ = 22, _0024 = 23, $$ = 24;
        int caf\u00e9 = 25, caf\u00e8 = 26, caf_ = 27, \u53d8\u91cf = 28, \ud835\udc65 = 29;
        int[] all() {
            return new int[] {auto, register, signed, unsigned, union, typedef, extern, sizeof, inline, restrict, NULL,
                errno, bool, asm, _Bool, __LINE__, linux, unix, header, int32_t, $, __, _0024, $$, caf\u00e9, caf\u00e8,
                caf_, \u53d8\u91cf, \ud835\udc65};
        }
    }
    static class a_b { static int c = 1; static int c() { return 2; } }
    static class a { static int b_c = 3; static int b_c() { return 4; } static class b { static int c() { return 5; } } }
    static class a$c { static int c() { return 6; } }
    static class a_c { static int c() { return 7; } }
    static class Ctor { static int clinit = 1; int init() { return 2; } static int _clinit_() { return 3; } }
    static int memcpy(int longjmp) { int setjmp = longjmp + 1, v0 = setjmp * 2; return v0; }
    static int main(int argc) { return argc; }
    static int \u03c0() { return 3; }
    static int \u03c1() { return 4; }
    static String f(int x) { return "I"; }
    static String f(int[] x) { return "[I"; }
    static String f(int[][] x) { return "[[I"; }
    static String f(short x) { return "S"; }
    static String f(char x) { return "C"; }
    static String f(a x) { return "a"; }
    static String f(a_b x) { return "a_b"; }
    static String f(a.b x) { return "a.b"; }
    static String f_I() { return "f_I"; }
    static String choose(String s) {
        return switch (s) { case "Aa" -> "1"; case "BB" -> "2"; case "" -> "3"; case "\0" -> "4"; default -> "5"; };
    }

    public static void main(String[] args) {
        int zero = args.length;
        String built = new StringBuilder("sha").append("red").toString(), empty = "";
        p((Other.text == "shared") + " " + (Other.CONSTANT == Other.text) + " " + (built == "shared"));
        p((built.intern() == Other.text) + " " + (new String("shared") == "shared") + " " + (built + empty == built));
        String fresh = "fresh" + zero;
        p((fresh.intern() == fresh) + " " + (("fresh" + zero).intern() == fresh));
        p((String.valueOf(zero == 0) == "true") + " " + (built.substring(0) == built));
        p((Integer.valueOf(127) == Integer.valueOf(127 + zero)) + " " + ((Object) 128 == (Object) (128 + zero)));
        p("??/ ??= ??( ??) ??' ??< ??> ??! ??- ???/");
        p("*/ /* // \\ \" ' %s %n %d \\n \\u0041 #define <: %> \\");
        p("ends in a trigraph ??/");
        dump("\0");
        dump("a\0b\0001\1" + "7\177\200\377f");
        dump("\t\n\r\b\f\u2028\ufeff\uffff");
        dump("\u00e9\u0100\u07ff\u0800");
        dump("\ud83d\ude00 \ud800 \udc00\ud800");
        dump("\1" + zero + "\2" + fresh + "\1\2" + '\0' + (char) (0x100 + zero));
        p("" + (byte) -zero + (short) (zero - 1) + (char) ('a' + zero) + (zero == 0) + null + (Object) null + 1L + 2f);
        p("x" + new Object() { public String toString() { return null; } } + zero);
        p(choose("Aa") + choose("BB") + choose("C#") + choose("") + choose("\0") + choose("\0\0"));
        p(java.util.Arrays.toString(new struct().all()));
        p("" + a_b.c + a_b.c() + a.b_c + a.b_c() + a.b.c() + a$c.c() + a_c.c());
        p("" + Ctor.clinit + new Ctor().init() + Ctor._clinit_() + memcpy(1) + main(9) + \u03c0() + \u03c1());
        p(f(1) + f(new int[0]) + f(new int[0][]) + f((short) 1) + f('c') + f(new a()) + f(new a_b()) + f(new a.b()));
        p(f_I() + a$c.class.getSimpleName() + a.b.class.getSimpleName());
    }
}
