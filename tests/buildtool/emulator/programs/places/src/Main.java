import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import parts.Gauge;

/** Standard input chooses what to throw. The comments name the lines that the report must give. */
public class Main {
    static final class Failure extends RuntimeException {
        Failure(String message) {
            super(message);
        }
    }

    static final class Broken {
        static int value = 1 / zero; // initializer 2
    }

    static int zero;
    static int[] numbers;
    static Object text = "text";
    static Object[] strings = new String[1];
    static Gauge gauge;

    static int first(int[] values) {
        return values[0];
    }

    /** The linker would fold it with the method above, whose code is the same. */
    static int twin(int[] values) {
        return values[0]; // twin 1
    }

    static int endless(int depth) {
        return endless(depth + 1) + 1; // overflow 1
    }

    static void swallow() {
        try {
            throw new Failure("swallowed");
        } catch (Failure expected) {
            zero = 0;
        }
    }

    static int fail(String choice, int none) {
        List<Integer> list = new ArrayList<>(List.of(1, 2));
        int sum = first(new int[1]);
        switch (choice) {
            case "explicit":
                throw new Failure("thrown"); // explicit 1
            case "null":
                sum += numbers.length;
                return sum + gauge.level; // null 1
            case "index":
                sum += numbers[none];
                sum += numbers[none + 5]; // index 1
                return sum + numbers[none + 1];
            case "divide":
                sum += 7 / (none + 1);
                return (int) (sum / (long) none); // divide 1
            case "cast":
                return (Integer) text; // cast 1
            case "store":
                strings[0] = list; // store 1
                return 0;
            case "size":
                return new int[none - 1].length; // size 1
            case "memory":
                return new long[none + (1 << 30)].length; // memory 1
            case "library":
                swallow();
                return list.get(none + 2); // library 1
            case "other":
                return new Gauge().read(none);
            case "lambda":
                list.forEach(each -> {
                    zero = each / none; // lambda 1
                });
                return 0;
            case "reference":
                ToIntFunction<String> parse = Integer::parseInt;
                return parse.applyAsInt(choice); // reference 1
            case "twin":
                return twin(new int[none]);
            case "finally":
                try {
                    return numbers[none - 1]; // finally 1
                } finally {
                    swallow();
                }
            case "wrapped":
                try {
                    return Integer.parseInt(choice); // wrapped 2
                } catch (NumberFormatException cause) {
                    throw new IllegalStateException("wrapped", cause); // wrapped 1
                }
            case "initializer":
                return Broken.value; // initializer 1
            case "overflow":
                try {
                    return endless(0);
                } finally {
                    swallow();
                }
            default:
                gauge = new Gauge();
                gauge.level = none + 3;
                text = none;
                return 0;
        }
    }

    public static void main(String[] args) throws java.io.IOException {
        StringBuilder choice = new StringBuilder();
        for (int next; (next = System.in.read()) > ' ';) {
            choice.append((char) next);
        }
        numbers = new int[2];
        zero = choice.length() / 100;
        System.out.println("before");
        System.out.println(fail(choice.toString(), zero));
    }
}
