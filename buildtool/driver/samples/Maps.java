import java.util.*;

/** Maps and sets, hashed and sorted. */
public class Maps {
    public static void main(String[] args) {
        int n = args.length + 40;
        Map<String, Integer> counts = new HashMap<>();
        Map<Integer, List<String>> groups = new LinkedHashMap<>();
        for (int i = 0; i < n; i++) {
            counts.merge("key" + i % 7, 1, Integer::sum);
            groups.computeIfAbsent(i % 3, key -> new ArrayList<>()).add("item" + i);
        }
        counts.put("one", counts.getOrDefault("two", 2));
        counts.putIfAbsent("three", counts.remove("key1"));
        for (Map.Entry<String, Integer> entry : counts.entrySet()) System.out.println(entry.getKey() + entry.getValue());
        TreeMap<String, Integer> sorted = new TreeMap<>(counts);
        sorted.put("last", sorted.remove(sorted.firstKey()));
        System.out.println(sorted + " " + sorted.headMap("key4") + sorted.floorKey("l") + groups + groups.get(1));
        Set<String> keys = new HashSet<>(counts.keySet());
        keys.retainAll(new LinkedHashSet<>(groups.get(0)));
        TreeSet<Integer> values = new TreeSet<>(counts.values());
        System.out.println(keys + " " + keys.contains("a") + values + values.first() + counts.containsKey("one"));
    }
}
