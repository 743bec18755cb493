import java.lang.annotation.*;
import java.util.stream.Stream;
import org.junit.jupiter.api.*;
import org.junit.jupiter.api.condition.*;
import org.junit.jupiter.api.extension.*;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.*;

public class UnsupportedTest {
    @Retention(RetentionPolicy.RUNTIME) @ExtendWith(Mine.class) @interface Extended {}
    static class Mine implements Extension {}

    @TestFactory Stream<DynamicTest> factory() { return Stream.of(); }
    @Test @EnabledOnOs(OS.LINUX) void condition() {}
    @Test @Extended void extended() {}
    @Test void reporter(TestReporter reporter) {}
    @ParameterizedTest @MethodSource("absent") void noFactory(int value) {}
    @ParameterizedTest @ValueSource(ints = 1) void tooFew(int first, int second) {}
    @Test @Disabled @Extended void disabled() {}
    @Test private void hidden() {}
    @Test @Tag("quick") void plain() { Assertions.assertFalse(MishapsTest.isPrepared); }

    static class WithFolder {
        @org.junit.jupiter.api.io.TempDir java.nio.file.Path folder;
        @Test void folder() {}
    }

    public static class WithRule {
        @org.junit.Rule public org.junit.rules.TestName name = new org.junit.rules.TestName();
        @org.junit.Test public void rule() {}
    }

    @org.junit.runner.RunWith(org.junit.runners.Parameterized.class)
    public static class WithRunner {
        @org.junit.Test public void runner() {}
    }
}
