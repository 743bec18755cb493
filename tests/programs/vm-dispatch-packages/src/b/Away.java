package b;

import a.Base;
import a.Home;
import java.util.function.Supplier;

public class Away {
    public interface Face { String m(); }
    public static class Stranger extends Base {
        String m() { return "Stranger"; }
        public Supplier<String> reference() { return this::guarded; }
    }
    public static class Silent extends Base {
        protected String guarded() { return "Silent>" + super.guarded(); }
    }
    public static class Open extends Base implements Face { public String m() { return "Open"; } }
    public static class Private extends Base { private String m() { return "Private"; } }
    public static class Static extends Base { static String m() { return "Static"; } }
    public static class Transitive extends Home.Widened { public String m() { return "Transitive"; } }
    public static class NotTransitive extends Home.Narrow { public String m() { return "NotTransitive"; } }
    public static class Guarded extends Home.Protected { protected String m() { return "Guarded"; } }
    public static class Twice extends Home.Returned { String m() { return "Twice"; } }
    public static class Both extends Home.OverOpen { public String m() { return "Both"; } }

    public static String call(Stranger x) { return x.m(); }
}
