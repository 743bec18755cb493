import java.util.*;
import java.util.stream.*;

/** Streams, collectors and optional values. */
public class Streams {
    public static void main(String[] args) {
        int n = args.length + 20;
        List<String> words = IntStream.range(0, n).mapToObj(i -> "word" + i * i).collect(Collectors.toList());
        System.out.println(words.stream().filter(word -> word.length() > 5).map(String::trim).sorted().distinct()
                .skip(1).limit(5).collect(Collectors.joining(", ")));
        System.out.println(words.stream().collect(Collectors.groupingBy(String::length, Collectors.counting())));
        System.out.println(words.stream().mapToInt(String::length).sum() + " " + words.stream().count());
        System.out.println(words.stream().flatMap(word -> Stream.of(word, "-")).anyMatch(String::isEmpty));
        System.out.println(IntStream.rangeClosed(1, n).filter(i -> i % 2 == 0).map(i -> i * i).boxed()
                .reduce(0, Integer::sum));
        Optional<String> longest = words.stream().max(Comparator.comparingInt(String::length));
        System.out.println(longest.map(word -> word + "!").orElse("none") + words.stream().findFirst().isPresent());
        Arrays.stream(new int[] {n, 2}).forEach(System.out::println);
    }
}
