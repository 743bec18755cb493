// Method selection among defaults, private and static interface methods, re-abstraction, bridges and super calls.
public class Main {
    static void p(Object o) { System.out.println(o); }

    interface Top { default String m() { return "Top"; } static String s() { return "Top.s"; } }
    interface Left extends Top { default String m() { return "Left>" + Top.super.m(); } }
    interface Right extends Top { static String s() { return "Right.s"; } }
    interface Other extends Top { default String m() { return "Other"; } }
    interface Again extends Left { String m(); }
    interface Restored extends Again { default String m() { return "Restored"; } }
    static class Diamond implements Right, Left {}
    static class Reversed implements Top, Left, Right {}
    static class Plain implements Right {}
    static class Refined extends Plain implements Left {}
    static class Stays extends Diamond implements Top {}
    static class Picks implements Left, Other { public String m() { return Other.super.m() + Left.super.m(); } }
    static class Unrelated { public String m() { return "Unrelated"; } }
    static class ClassWins extends Unrelated implements Left {}
    static class ViaSuper extends Refined { public String m() { return "ViaSuper>" + super.m(); } }
    static class ViaGap implements Right { public String m() { return "ViaGap>" + Right.super.m(); } }
    abstract static class Miranda implements Again { String call() { return m(); } }
    static class Concrete extends Miranda { public String m() { return "Concrete"; } }
    static class ByDefault extends Miranda implements Restored {}
    abstract static class Erased extends Unrelated implements Top { public abstract String m(); }
    static class Refilled extends Erased { public String m() { return "Refilled"; } }

    interface Secretive {
        private String m() { return "Secretive"; }
        default String reveal() { return m(); }
    }
    interface HasStatic { static String m() { return "HasStatic"; } }
    static class Mixes implements Secretive, HasStatic, Top {}
    static class Hides { private String m() { return "Hides"; } }
    static class Shows extends Hides implements Top { public String m() { return "Shows"; } }

    interface Maker<T> { T make(T x); default Object self() { return "Maker"; } }
    interface TextMaker extends Maker<String> {
        default String make(String x) { return "text " + x; }
        default String self() { return "TextMaker"; }
    }
    static class Inherited { public Integer make(Integer x) { return x + 1; } }
    static class Bridged extends Inherited implements Maker<Integer> {}
    static class Rebridged extends Bridged { public Integer make(Integer x) { return super.make(x) * 2; } }

    interface Describes { String toString(); boolean equals(Object o); int hashCode(); }
    static class Described implements Describes {
        public String toString() { return "Described"; }
        public int hashCode() { return 7; }
    }
    static class A { String f = "A.f"; static String s() { return "A.s"; } String v() { return "A"; } }
    static class B extends A { String f = "B.f"; static String s() { return "B.s"; } }
    static class C extends B {
        String f = "C.f";
        String v() { return "C>" + super.v() + super.f + ((A) this).f; }
        class In { String outer() { return C.super.v() + C.this.v(); } }
    }

    public static void main(String[] args) {
        Top[] all = {
            new Top() {}, new Diamond(), new Reversed(), new Plain(), new Refined(), new Stays(), new Picks(),
            new ClassWins(), new ViaSuper(), new ViaGap(), new Concrete(), new ByDefault(), new Refilled(),
            new Mixes(), new Shows(), (Again) () -> "lambda",
        };
        for (Top t : all) {
            String row = t.m();
            if (t instanceof Left x) row += " left " + x.m();
            if (t instanceof Right x) row += " right " + x.m();
            if (t instanceof Plain x) row += " plain " + x.m();
            if (t instanceof Miranda x) row += " miranda " + x.call();
            if (t instanceof Unrelated x) row += " unrelated " + x.m();
            if (t instanceof Secretive x) row += " private " + x.reveal() + x.m();
            if (t instanceof Hides x) row += " hidden " + x.m();
            p(row);
        }
        p(Top.s() + Right.s() + HasStatic.m());
        Maker<String> text = new TextMaker() {};
        p(text.make("x") + text.self());
        for (Bridged b : new Bridged[] {new Bridged(), new Rebridged()}) p(((Maker<Integer>) b).make(3) + "" + b.self());
        Describes d = new Described();
        p(d.toString() + d.hashCode() + d.equals(d) + d.equals(text) + d.getClass().getName());
        C c = new C();
        p(((A) c).v() + ((A) c).s() + c.s() + ((B) c).f + c.new In().outer());
    }
}
