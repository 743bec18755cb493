import java.util.*;

/** Lists, queues, sorting and sets of bits. */
public class Lists {
    public static void main(String[] args) {
        int n = args.length + 40;
        List<Integer> numbers = new ArrayList<>();
        for (int i = 0; i < n; i++) numbers.add(i * 37 % 11);
        Collections.sort(numbers);
        Collections.reverse(numbers);
        numbers.remove(1);
        numbers.add(2, n);
        numbers.removeIf(each -> each == 3);
        System.out.println(numbers + " " + numbers.subList(1, 4) + numbers.contains(n) + Collections.max(numbers));
        List<String> words = new LinkedList<>(Arrays.asList("pear", "fig", "plum" + n));
        words.sort(Comparator.comparing(String::length).thenComparing(Comparator.reverseOrder()));
        for (Iterator<String> each = words.iterator(); each.hasNext(); ) if (each.next().isEmpty()) each.remove();
        System.out.println(Collections.unmodifiableList(words) + " " + words.equals(new ArrayList<>(words)));
        int[] values = new int[n];
        Arrays.fill(values, 1, 5, n);
        Arrays.sort(values);
        System.out.println(Arrays.toString(Arrays.copyOf(values, 5)) + Arrays.binarySearch(values, n));
        Deque<Integer> deque = new ArrayDeque<>(numbers);
        deque.push(deque.pollLast());
        deque.offer(deque.pop());
        PriorityQueue<Integer> queue = new PriorityQueue<>(Comparator.reverseOrder());
        queue.addAll(deque);
        while (queue.size() > 2) System.out.println(queue.poll() + " " + deque.peek());
        BitSet bits = new BitSet();
        bits.set(n);
        bits.set(2, n);
        bits.clear(3);
        System.out.println(deque + " " + bits + bits.cardinality() + bits.get(4) + bits.nextClearBit(2));
    }
}
