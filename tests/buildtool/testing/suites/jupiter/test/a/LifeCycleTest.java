package a;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assumptions.*;

import java.lang.annotation.*;
import java.util.TreeSet;
import org.junit.jupiter.api.*;

@Retention(RetentionPolicy.RUNTIME) @Tag("fast") @Test @interface Fast {}

interface Contract {
    @BeforeAll static void contractAll() { System.out.println("contract before all"); }
    @BeforeEach default void contractBefore() { System.out.println("contract before"); }
    @AfterEach default void contractAfter() { System.out.println("contract after"); }
    @Test default void fromContract() { System.out.println("from contract"); }
}

class LifeCycleTest extends b.Base implements Contract {
    int uses;

    private LifeCycleTest(TestInfo info) { System.out.println("new " + info.getDisplayName()); }

    @BeforeAll static void all(TestInfo info) { System.out.println("before all " + info.getDisplayName()); }
    @AfterAll static void end() { System.out.println("after all"); }
    @BeforeEach void prepare(TestInfo info) { System.out.println(info.getDisplayName() + new TreeSet<>(info.getTags())); }
    @BeforeEach void alpha() { System.out.println("alpha"); }
    @Override protected void replaced() { System.out.println("never"); }
    @AfterEach void one() { System.out.println("after one"); }
    @AfterEach void another() { System.out.println("after another"); }
    @Override public void noLongerATest() { fail(); }

    @Fast void composed() { assertEquals(1, ++uses); }
    @Test @DisplayName("has a name ✓") @Tag("x") @Tag("y") void named() { assertEquals(1, ++uses); }
    @Test void assumes() { assumeTrue(false, "no"); }
    @Test void assumesInPart() { assumingThat(false, Assertions::fail); }
    @Test void interrupts() { Thread.currentThread().interrupt(); }
    @AfterEach void clear() { System.out.println("interrupted " + Thread.currentThread().isInterrupted()); }

    @Nested
    class Inner {
        @BeforeEach void before() { System.out.println("inner before " + ++uses); }
        @AfterEach void after() { System.out.println("inner after"); }
        @Test void first(TestInfo info) { System.out.println(info.getTestClass().get().getName()); }

        @Nested
        @TestInstance(TestInstance.Lifecycle.PER_CLASS)
        @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
        class Shared {
            int count;

            @BeforeAll void start() { count = 10; }
            @AfterAll void finish() { System.out.println("shared " + count); }
            @Test @Order(2) void a() { assertEquals(12, ++count); }
            @Test @Order(1) void b() { assertEquals(11, ++count); }
            @Test void c() { assertEquals(13, ++count); }
        }
    }

    @Nested
    @DisplayNameGeneration(DisplayNameGenerator.ReplaceUnderscores.class)
    class With_words {
        @Test void reads_well() {}
    }

    static class Standalone {
        @Test void runs() {}
        @Test @Disabled("not yet") void disabled() { fail(); }
    }
}

class RepeatedTests {
    @BeforeEach void before(RepetitionInfo info) { System.out.println(info.getCurrentRepetition() + "/" + info.getTotalRepetitions()); }
    @RepeatedTest(2) void twice() {}
    @RepeatedTest(value = 4, failureThreshold = 2, name = RepeatedTest.LONG_DISPLAY_NAME)
    void givesUp(RepetitionInfo info) { fail("after " + info.getFailureCount()); }
}

class FailingSetUpTest {
    @BeforeEach void before() { throw new IllegalStateException("before"); }
    @AfterEach void after() { System.out.println("cleans up"); }
    @Test void neverRuns() { System.out.println("never"); }
}

class FailingTearDownTest {
    @AfterEach void after() { throw new IllegalStateException("after"); }
    @AfterAll static void end() { throw new IllegalStateException("after all"); }
    @Test void passes() {}
    @Test void fails() { fail("first"); }
    @Test void assumes() { assumeTrue(false); }
}

class FailingClassTest {
    @BeforeAll static void all() { throw new IllegalStateException("before all"); }
    @AfterAll static void end() { System.out.println("still ends"); }
    @Test void one() {}
    @Test void two() {}
}

@Disabled
class DisabledTest {
    @BeforeAll static void all() { System.out.println("never"); }
    @Test void one() {}
    @RepeatedTest(3) void two() {}
}
