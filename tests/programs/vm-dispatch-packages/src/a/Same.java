package a;

public class Same {
    public String name() { return "a " + getClass().getSimpleName(); }
}
