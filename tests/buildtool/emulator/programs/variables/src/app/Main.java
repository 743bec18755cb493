package app;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/** gdb stops at each line with a comment that names it. */
public class Main {
    static int total;
    static String title = "static";
    static Object garbage;

    interface Shape {}

    static class Point implements Shape {
        Point next;
        byte tiny = -3;
        int x;
        boolean isSet = true;

        Point(int x) { this.x = x; }

        int moved(int amount, String why) {
            x += amount; // parameters
            amount = 0;
            collect();
            return x; // assigned
        }
    }

    static class Pixel extends Point {
        long colour = 1L << 40;
        char mark = '#';

        Pixel() { super(9); }
    }

    /** Frees the first object that was made, so that all others move. */
    static void collect() {
        garbage = null;
        System.gc();
        total++; // collected
    }

    static void primitives(boolean flag, char letter, byte small, short medium, long large, float part, double real) {
        char euro = '€';
        int signed = 1, größe = 2, t = 3, v1 = 4, roots = 5, NULL = 6, $_ = 7;
        boolean other = !flag;
        total++; // primitives
    }

    static void references() {
        garbage = new int[50];
        String text = "n=" + total, wide = "\"€\"\n" + total, empty = "", none = null;
        int[] numbers = {1, 2, total};
        long[][] nested = {{1}, {}, null};
        String[] words = {"a", text};
        char[] letters = {'h', 'i'};
        byte[] bytes = {-1, 65};
        boolean[] flags = {true, false};
        Object type = Point.class;
        Shape shape = new Pixel();
        Point ring = new Point(1);
        ring.next = ring;
        List<String> list = new ArrayList<>();
        list.add(text);
        ring.moved(2, text + "!");
        String alias = text;
        total++; // references
    }

    static int scopes(int count) {
        int sum = 0; // declaring
        for (int i = 0; i < count; i++) {
            int square = i * i;
            sum += square; // loop
        }
        for (String i : new String[] {"x" + sum}) {
            total += i.length(); // reused
        }
        int late;
        {
            double early = 0.5;
            late = 8;
            total++; // overlapping
        }
        String chosen;
        if (total > 0) {
            chosen = "then";
            total++;
        } else {
            chosen = "else";
        }
        total++; // merged
        try {
            String inner = "in " + sum;
            sum = 40;
            garbage = new int[50];
            chosen = inner + "!";
            collect();
            sum = 50 / (count - 3);
        } catch (ArithmeticException e) {
            collect();
            total++; // handler
        } finally {
            total++;
        }
        int captured = sum;
        Runnable lambda = () -> {
            total += captured; // lambda
        };
        lambda.run();
        return sum + captured; // returning
    }

    /** A variable must not keep an object that the program needs the room of, nor any once its scope has ended. */
    static void crowded() {
        WeakReference<Object> weak = null;
        try {
            Object thrownPast = new Object();
            weak = new WeakReference<>(thrownPast);
            throw new IllegalStateException();
        } catch (IllegalStateException e) {
            System.gc();
        }
        boolean isCleared = weak.get() == null;
        byte[] first = large();
        String used = "used " + isCleared;
        large();
        total += used.length(); // crowded
    }

    static byte[] large() { return new byte[(int) (Runtime.getRuntime().maxMemory() * 0.6)]; }

    public static void main(String[] args) {
        primitives(true, 'a', (byte) -5, (short) 300, -(1L << 40), 1.5f, 2.25);
        references();
        scopes(3);
        crowded();
        System.out.println("done");
    }
}
