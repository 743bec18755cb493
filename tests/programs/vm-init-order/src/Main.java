// Which uses initialise which classes: interfaces with defaults, lambdas, inherited statics, cycles and putstatic.
import java.util.function.IntSupplier;
import java.util.function.Supplier;

public class Main {
    static { log("Main"); }
    static int log(String s) { System.out.println("  " + s); return s.length(); }
    static void step(String s) { System.out.println(s); }

    interface Plain { int X = log("Plain"); }
    interface Top { int X = log("Top"); default void top() {} }
    interface Gap extends Top { int Y = log("Gap"); }
    interface Low extends Gap { int Z = log("Low"); default void low() {} }
    interface Private { int X = log("Private"); private void hidden() {} }
    interface OnlyStatic { int X = log("OnlyStatic"); static void call() {} }
    static class Base { static { log("Base"); } }
    static class Impl extends Base implements Plain, Low, Private, OnlyStatic { static { log("Impl"); } }

    interface Parent { int P = log("Parent"); default void p() {} }
    interface Child extends Parent { int C = log("Child"); }
    interface Defaulted { int X = log("Defaulted"); void run(); default void unused() {} }
    interface Bare { int X = log("Bare"); void run(); }

    static class Owner { static int field = log("Owner"); }
    static class Heir extends Owner { static { log("Heir"); } }
    static class Callee { static { log("Callee"); } static void call(int x) {} }
    static class CalleeHeir extends Callee { static { log("CalleeHeir"); } }
    interface Table { int T = log("Table"); }
    static class User implements Table { static { log("User"); } }

    static class Lazy { static final int K = 4; static final String S = "s"; static { log("Lazy"); } }
    static class Boxed { static final Integer K = 4; static { log("Boxed"); } }
    static class Put { static int value = log("Put"); }
    static class Add { static int value = log("Add"); }
    static class Unread { static int never; static { log("Unread"); } }
    static class Made { static { log("Made"); } Made(int x) { log("Made()"); } }
    static class Referred { static { log("Referred"); } static int get() { return 1; } }
    static class Built { static { log("Built"); } }
    static class Branch { static int v = log("Branch"); }
    static class Looped { static int v = log("Looped"); }

    static class Ping { static int a = 1; static int b = Pong.c + 10; static int d = 5; }
    static class Pong { static int c = Ping.a * 100 + Ping.d + 2; }
    static class Shape { static Shape unit = new Square(); static { log("Shape " + Square.sides); } }
    static class Square extends Shape { static int sides = 4; static { log("Square " + (unit != null)); } }
    static class Fruit { static int seen = Apple.seeds; static { log("Fruit " + seen); } }
    static class Apple extends Fruit { static int seeds = 6; static { log("Apple"); } }
    static int shared;
    static class Writer { static { shared = 9; } static int zero() { return 0; } }
    static class Outer { static { log("Outer"); } static class Inner { static int v = log("Inner"); } }

    @SuppressWarnings("static")
    public static void main(String[] args) {
        step("superinterfaces");
        new Impl();
        log("fields " + Impl.Y + " " + Plain.X);
        OnlyStatic.call();
        step("an interface does not initialise its parents");
        log("c " + Child.C);
        step("lambdas");
        Defaulted defaulted = () -> log("body");
        Bare bare = () -> log("bare body");
        step("created");
        defaulted.run();
        bare.run();
        step("inherited statics");
        log("field " + Heir.field + " " + User.T);
        CalleeHeir.call(log("argument"));
        step("passive uses");
        Object array = new Lazy[2][2];
        Object nothing = args.length > 5 ? array : null;
        log(Lazy.K + Lazy.S + Lazy.class.getName() + (array instanceof Lazy) + ((Lazy) nothing == null));
        log("boxed " + Boxed.K);
        step("putstatic");
        Put.value = log("right side");
        Add.value += log("right side");
        Unread.never = 1;
        log(Put.value + " " + Add.value);
        step("new comes before its arguments");
        new Made(log("argument"));
        step("method references");
        IntSupplier get = Referred::get;
        Supplier<Built> build = Built::new;
        step("created");
        get.getAsInt();
        build.get();
        step("a use on one path only");
        if (args.length > 0) log("v " + Branch.v);
        log("between");
        log("v " + Branch.v);
        for (int i = 0; i < args.length; i++) log("v " + Looped.v);
        for (int i = 0; i < 3; i++) log(i == 2 ? "v " + Looped.v : "not yet");
        step("cycles");
        log(Ping.b + " " + Pong.c);
        log("sides " + Square.sides);
        log("seen " + Fruit.seen + " " + Apple.seeds);
        step("an initialiser changes a field between two reads");
        shared = 1;
        log(shared + " " + Writer.zero() + " " + shared);
        log("nested " + Outer.Inner.v);
    }
}
