package a;

import b.Away;

public class Home {
    public static class Returned extends Away.Stranger { String m() { return "Returned"; } }
    public static class OverOpen extends Away.Open { public String m() { return "OverOpen>" + super.m(); } }
    public static class OverSilent extends Away.Silent { String m() { return "OverSilent"; } }
    public static class Widened extends Base { public String m() { return "Widened"; } }
    public static class Protected extends Base { protected String m() { return "Protected"; } }
    public static class Narrow extends Base { String m() { return "Narrow>" + super.m(); } }
    static class Hidden { public String inherited() { return "Hidden"; } }
    public static class Exposed extends Hidden {}
}
