import java.util.*;
import java.util.stream.*;

/** Parallel pipelines give what they give on the JVM, and the flags of a pipeline still skip work. */
public class Main {
    static void attempt(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException e) {
            System.out.println(e);
        }
    }

    static Stream<Integer> numbers() {
        return IntStream.range(0, 60).map(i -> i * 17 % 23).boxed().parallel();
    }

    static Stream<String> claiming(int size) {
        return StreamSupport.stream(Spliterators.spliterator(List.of("a", "b").iterator(), size, 0), false);
    }

    public static void main(String[] args) {
        System.out.println(numbers().isParallel() + " " + numbers().sequential().isParallel());
        System.out.println(numbers().distinct().sorted().skip(3).limit(8).toList());
        System.out.println(numbers().skip(50).count() + " " + numbers().limit(7).toArray().length);
        System.out.println(numbers().dropWhile(i -> i < 20).takeWhile(i -> i != 0)
                .collect(Collectors.toUnmodifiableList()));
        System.out.println(numbers().filter(i -> i > 20).findFirst() + " " + numbers().reduce(0, Integer::sum));
        System.out.println(new TreeMap<>(numbers()
                .collect(Collectors.groupingByConcurrent(i -> i % 3, Collectors.counting()))));
        System.out.println(Arrays.toString(LongStream.rangeClosed(1, 9).parallel().filter(i -> i % 2 > 0).toArray()));
        System.out.println(Arrays.toString(DoubleStream.of(3, 1, 2).parallel().sorted().toArray()));
        System.out.println(Stream.iterate(1, i -> i * 2).parallel().limit(5).map(String::valueOf)
                .collect(Collectors.joining()));

        Spliterator<Integer> rest = numbers().sorted().spliterator(), first = rest.trySplit();
        List<Integer> joined = new ArrayList<>();
        if (first != null) first.forEachRemaining(joined::add);
        rest.forEachRemaining(joined::add);
        System.out.println(joined);
        Iterator<Integer> lazy = numbers().flatMap(i -> Stream.of(i, -i)).iterator();
        System.out.println(lazy.next() + " " + lazy.next() + " " + lazy.next());

        Stream<Integer> set = new TreeSet<>(List.of(2, 1)).stream();
        System.out.println(set.map(i -> i).spliterator().characteristics() + " "
                + Stream.of(1, 2).filter(i -> true).sorted().distinct().unordered().spliterator().characteristics()
                        + " "
                + Stream.of(1, 2, 3).peek(System.out::println).skip(1).count());

        System.out.println(Collectors.toSet().characteristics() + " " + Collectors.joining().characteristics() + " "
                + Collectors.collectingAndThen(Collectors.toConcurrentMap(k -> k, k -> k), m -> m).characteristics());
        attempt(() -> Stream.of("a", "b").collect(Collectors.toMap(String::length, s -> s)));
        attempt(() -> claiming(1).toArray());
        attempt(() -> claiming(3).toArray());
        Stream<Integer> used = numbers();
        used.count();
        attempt(used::count);
    }
}
