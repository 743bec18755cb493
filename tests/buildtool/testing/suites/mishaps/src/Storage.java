import java.io.File;

public class Storage {
    public static boolean has(String name) {
        return new File(name).exists();
    }

    public static int checked(int value) {
        if (value < 0) throw new IllegalArgumentException("negative");
        return value;
    }
}
