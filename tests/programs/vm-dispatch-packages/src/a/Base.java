package a;

public class Base {
    String m() { return "Base"; }
    protected String guarded() { return "Base.guarded"; }
    public String hook() { return guarded(); }
    public static String call(Base x) { return x.m(); }
}
