// Memory comes back when a handler drops the locals that filled the heap.
import java.util.*;

public class Main {
    static class Node { final Node next; final long[] load = new long[100]; Node(Node next) { this.next = next; } }
    static List<int[]> shared;

    static int again() { return new byte[30][40_000].length; }

    static void list() {
        List<byte[]> blocks = new ArrayList<>();
        try {
            while (true) blocks.add(new byte[10_000]);
        } catch (OutOfMemoryError e) {
            boolean many = blocks.size() > 10;
            blocks = null;
            System.out.println("list " + many + " " + again());
        }
    }

    static void chain() {
        Node head = null;
        try {
            while (true) head = new Node(head);
        } catch (OutOfMemoryError e) {
            long load = head.next.load[99];
            head = null;
            System.out.println("chain " + load + " " + again());
        }
    }

    static void unread() {
        Node head = null;
        try {
            while (true) head = new Node(head);
        } catch (OutOfMemoryError e) {
            head = null;
        }
        System.out.println("unread " + again());
    }

    public static void main(String[] args) {
        list();
        chain();
        unread();
        try {
            shared = new LinkedList<>();
            while (true) shared.add(new int[500]);
        } catch (OutOfMemoryError e) {
            shared = null;
            System.out.println("static " + again());
        }
    }
}
