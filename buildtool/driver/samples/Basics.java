/** What nearly every program uses: printing, joining strings, arrays and exceptions. */
public class Basics {
    enum Level { LOW, HIGH }

    public static void main(String[] args) {
        int n = args.length + 3;
        int[] values = new int[n];
        for (int i = 0; i < n; i++) values[i] = 100 / (n - i);
        System.out.println("values " + java.util.Arrays.toString(values) + ' ' + (long) n * n + " " + (n > 3));
        System.out.println(Math.max(values[0], Math.abs(values[n - 1])));
        System.out.println(Level.values()[n % 2]);
        try {
            if (n > 5) throw new IllegalStateException("too many: " + n);
        } catch (RuntimeException e) {
            System.out.println(e.getMessage());
        }
    }
}
