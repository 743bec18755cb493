import java.util.List;
import java.util.function.Function;

/** Code for the JVM to describe. None of it runs. */
public class NullShapes {
    static NullShapes first;
    static int[][][][][][][] deep;
    NullShapes next;
    NullShapes[] all;
    int[] numbers;
    byte[] bytes;
    long total;
    String name;
    int größe;

    NullShapes self() { return this; }
    int count() { return 0; }
    static NullShapes make(String[][] a, StringBuilder b, Object[] c, List<Object> d, long e, char f) { return null; }

    void elements(boolean[] z, char[] c, short[] s, long[] j, float[] f, double[] d, Object[] o, int i) {
        z[i] = z[0]; c[i]++; s[i] += s[1]; j[i] += j[i]++; f[i] = f[2]; d[i] = d[i + 1] = d[3]; o[i] = o[o.length - 1];
        total += next.total++;
        next.next.total = all[i].total = j[numbers[i]];
        o.clone();
    }

    void indexes(int i, long wide, char c, byte b) {
        all[-1].count(); all[5].count(); all[100].count(); all[-32768].count(); all[32767].count(); all[32768].count();
        all[-2].count(); all[-128].count(); all[-129].count(); all[200].count();
        all[i].count(); all[i++].count(); all[i + 1].count(); all[(int) wide].count(); all[c].count(); all[b].count();
        all[count()].count(); all[next.größe].count(); all[numbers[numbers[i]]].count(); all[bytes[0]].count();
        all[all.length].count(); all[i > 0 ? 1 : 2].count(); all[first.all[first.größe].next.next.next.größe].count();
        all[numbers[numbers[numbers[numbers[numbers[numbers[numbers[0]]]]]]]].count();
        (new NullShapes[1])[0].count();
        i = (new int[1][])[0].length;
    }

    void depth(int i) {
        next.next.next.next.count(); next.next.next.next.next.count(); next.next.next.next.next.next.count();
        first.next.next.next.next.next.count(); self().next.next.next.next.count(); self().all[i].next.count();
        deep[0][1][2][3][4][5][6] = next.all[i].all[i].all[i].all[count()].größe;
        new NullShapes().next.count();
        make(null, null, null, null, 0, 'c').self().name.concat("").length();
    }

    static void merges(boolean c, NullShapes a, NullShapes b, Object o) {
        (c ? a : b).count(); (c ? a : b).next.count(); (c ? a : a).name = c ? "" : null; a.name = c ? a.name : b.name;
        (c ? a : b).all[0].count();
        ((NullShapes) o).count(); ((NullShapes) null).count(); ((String) (CharSequence) a.name).length();
        (switch (a.größe) { case 1 -> a; case 2 -> b; default -> null; }).count();
        (a = b.next).count();
        a.count();
    }

    void parameters(long wide, String s, double d, String t, NullShapes n) {
        s.length();
        for (; n.größe > 0; n = n.next) t.length();
        n.count();
        if (wide > 0) s = null;
        s.length();
        try { t = null; t.length(); } catch (RuntimeException e) { t.length(); e.getCause().getCause(); throw e; }
        { String inner = name; inner.length(); }
        { int[] other = numbers; other[0] = 0; }
        for (String each : List.of(s)) each.length();
        for (int each : numbers) all[each].count();
    }

    synchronized String lowered(String s, Object lock, Integer boxed, Thread.State state) {
        synchronized (lock) { s.split(",")[0].length(); }
        Function<String, Integer> length = text -> text.length() + name.length();
        switch (state) { case NEW: total = boxed; default: }
        assert s.isEmpty() : name.trim();
        ("a" + s + total).trim().length();
        int.class.getName().length();
        return new StringBuilder(s).append(new StringBuffer()).append(lock).toString();
    }

    static void manySlots(long a, long b, long c, long d, long e, long f, long g, long h, long i, long j, long k,
            long l, long m, long n, long o, long p, long q, long r, long s, long t, long u, long v, long w, long x,
            long y, long z, long aa, long ab, long ac, long ad, long ae, int af, String last, String beyond) {
        last.length();
        beyond.length();
    }
}
