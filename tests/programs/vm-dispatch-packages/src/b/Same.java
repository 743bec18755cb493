package b;

public class Same {
    public String name() { return "b " + getClass().getSimpleName(); }
}
