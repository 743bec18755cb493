// Package-private methods across packages: hidden, overridden again at home, and overridden through a public middle.
import a.Base;
import a.Home;
import b.Away;

public class Main {
    static class Third extends Away.Stranger { String m() { return "Third"; } }
    static class Leaf extends Away.Transitive { public String m() { return "Leaf>" + super.m(); } }

    public static void main(String[] args) {
        Base[] all = {
            new Base(), new Away.Stranger(), new Away.Silent(), new Away.Open(), new Away.Private(), new Away.Static(),
            new Home.Returned(), new Home.OverOpen(), new Home.OverSilent(), new Home.Widened(), new Home.Narrow(),
            new Away.Transitive(), new Away.NotTransitive(), new Away.Guarded(), new Away.Twice(), new Away.Both(),
            new Third(), new Leaf(),
        };
        for (Base x : all) {
            String row = x.getClass().getName() + " " + Base.call(x) + " " + x.hook();
            if (x instanceof Away.Stranger s) row += " stranger " + Away.call(s);
            if (x instanceof Away.Open o) row += " open " + o.m();
            if (x instanceof Away.Face f) row += " face " + f.m();
            if (x instanceof Home.Widened w) row += " widened " + w.m();
            if (x instanceof Third t) row += " third " + t.m();
            System.out.println(row);
        }
        System.out.println(new Away.Stranger().reference().get() + " " + new Home.Exposed().inherited());
        System.out.println(new a.Same().name() + " " + new b.Same().name());
    }
}
