import static org.hamcrest.CoreMatchers.*;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.junit.Assert.*;

import org.junit.*;
import org.junit.runners.MethodSorters;

public class FourTest extends FourBase {
    @BeforeClass public static void all() { System.out.println("before class"); }
    @AfterClass public static void end() { System.out.println("after class"); }
    @Before public void first() { System.out.println("first"); }
    @Before public void second() { System.out.println("second"); }
    @After public void third() { System.out.println("third"); }
    @After public void fourth() { System.out.println("fourth"); }
    @Override public void overridden() { System.out.println("the override"); }

    @Test public void passes() { assertThat("abc", allOf(startsWith("a"), not(nullValue()))); }
    @Test public void mismatches() { assertThat((Object) 1, (org.hamcrest.Matcher) containsString("1")); }
    @Test public void ownMatcher() {
        assertThat(new int[2], new org.hamcrest.FeatureMatcher<int[], Integer>(is(2), "length", "length") {
            @Override protected Integer featureValueOf(int[] array) { return array.length; }
        });
    }
    @Test public void texts() { assertEquals("abc", "axc"); }
    @Test public void arrays() { assertArrayEquals(new long[] {1, 2}, new long[] {1, 3}); }
    @Test public void matches() { assertThat(3, is(4)); }
    @Test public void throwing() { assertThrows(ArithmeticException.class, () -> Math.negateExact(Integer.MIN_VALUE)); }
    @Test(expected = RuntimeException.class) public void expects() { throw new IllegalStateException(); }
    @Test(expected = IllegalStateException.class) public void expectsInVain() {}
    @Test(expected = IllegalStateException.class) public void expectsAnother() { throw new Error(); }
    @Test(timeout = 60_000) public void inTime() {}
    @Test @Ignore("later") public void ignored() { fail(); }
    @Test public void assumes() { Assume.assumeTrue(false); }

    @FixMethodOrder(MethodSorters.NAME_ASCENDING)
    public static class Sorted {
        @Test public void zebra() { System.out.println("zebra"); }
        @Test public void antelope() { System.out.println("antelope"); }
        @Test public void mole() { System.out.println("mole"); }
    }

    public static class Three extends junit.framework.TestCase {
        @Override protected void setUp() { System.out.println("set up " + getName()); }
        @Override protected void tearDown() { System.out.println("tear down"); }
        public void testPasses() {}
        public void testFails() { assertEquals(1, 2); }
        public void helper() { fail(); }
    }
}

abstract class FourBase {
    @BeforeClass public static void baseAll() { System.out.println("base before class"); }
    @Before public void overridden() { System.out.println("never"); }
    @After public void baseAfter() { System.out.println("base after"); }
    @Test public void inherited() {}
}
