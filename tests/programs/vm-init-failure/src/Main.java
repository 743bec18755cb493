// Initialisers that fail: wrapping, later uses, failed supertypes, cycles and instances that escaped first.
public class Main {
    static int log(String s) { System.out.println("  " + s); return 1; }
    static int fail(String s) { throw new IllegalStateException(s); }
    static int error(Error e) { throw e; }
    @SuppressWarnings("unchecked")
    static <T extends Throwable> int sneak(Throwable t) throws T { throw (T) t; }

    static void twice(String name, Runnable action) {
        for (int i = 0; i < 2; i++) {
            try {
                action.run();
                System.out.println(name + " ok");
            } catch (NoClassDefFoundError e) {
                System.out.println(name + " " + e);
            } catch (Throwable t) {
                System.out.println(name + " " + t + " cause " + t.getCause());
            }
        }
    }

    static class Fatal extends Error { Fatal(String s) { super(s); } }
    static class Simple { static int v = fail("simple"); static final int K = 3; static void call() {} }
    static class Raw { static int v = error(new Fatal("raw")); }
    static class Checked { static int v = Main.<RuntimeException>sneak(new Exception("checked")); }
    static class Bare { static int v = Main.<RuntimeException>sneak(new Throwable("bare")); }
    static class Divides { static int zero; static int v = 1 / zero; }
    static class BadBase { static int v = fail("base"); }
    static class First extends BadBase { static { log("First"); } }
    static class Second extends BadBase {}
    static class GoodBase { static int v = log("GoodBase"); }
    static class BadChild extends GoodBase { static int w = fail("child"); }
    interface BadDefault { int V = fail("default"); default void m() {} }
    interface BadPlain { int V = fail("plain"); }
    static class UsesDefault implements BadDefault {}
    static class UsesPlain implements BadPlain {}
    static class Inner { static int v = fail("inner"); }
    static class Outer { static int v = Inner.v; }
    static class Victim { static int v = fail("victim"); }
    static class Catcher {
        static int v;
        static {
            try { v = Victim.v; } catch (ExceptionInInitializerError e) { v = -1; }
        }
    }
    static class Left { static int early = 7; static int v = Right.v + fail("left"); }
    static class Right { static int v = Left.early; }
    static Escaper escaped;
    static class Escaper {
        static int count = 5;
        static { escaped = new Escaper(); fail("escaper"); }
        int own = 11;
        int own() { return own; }
        int count() { return count; }
        Object copy() { return new Escaper(); }
        void call() { helper(); }
        static void helper() {}
    }
    enum BadEnum { A, B; BadEnum() { if (ordinal() == 1) fail(name()); } }
    static class Local { static int v = fail("local"); }

    public static void main(String[] args) {
        twice("get", () -> log("" + Simple.v));
        twice("put", () -> Simple.v = log("value first"));
        twice("call", () -> Simple.call());
        twice("new", () -> new Simple());
        twice("passive", () -> log(Simple.K + " " + new Simple[1].length));
        twice("error", () -> log("" + Raw.v));
        twice("checked", () -> log("" + Checked.v));
        twice("throwable", () -> log("" + Bare.v));
        twice("implicit", () -> log("" + Divides.v));
        twice("first heir", First::new);
        twice("second heir", Second::new);
        twice("base", BadBase::new);
        twice("child", BadChild::new);
        twice("its base", () -> log("" + BadChild.v));
        twice("default", UsesDefault::new);
        twice("plain", UsesPlain::new);
        twice("plain field", () -> log("" + UsesPlain.V));
        twice("outer", () -> log("" + Outer.v));
        twice("inner", () -> log("" + Inner.v));
        twice("catcher", () -> log("" + Catcher.v));
        twice("left", () -> log("" + Left.v));
        twice("right", () -> log("" + Right.v));
        twice("escaper", Escaper::new);
        twice("instance field", () -> log("" + escaped.own()));
        twice("own static", () -> log("" + escaped.count()));
        twice("own new", () -> escaped.copy());
        twice("own call", () -> escaped.call());
        twice("enum", () -> log("" + BadEnum.A));
        int stage = 0;
        try {
            stage = 1;
            stage = Local.v;
        } catch (ExceptionInInitializerError e) {
            try {
                stage += 10;
                stage = Local.v;
            } catch (NoClassDefFoundError again) {
                log("stage " + stage);
            }
        }
    }
}
