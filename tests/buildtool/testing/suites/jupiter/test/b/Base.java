package b;

import org.junit.jupiter.api.*;

/** It lies in another package than its subclass, which therefore cannot override its package-private methods. */
@Tag("base")
public abstract class Base {
    @BeforeAll static void baseAll() { System.out.println("base before all"); }
    @AfterAll static void baseEnd() { System.out.println("base after all"); }
    @BeforeEach void prepare() { System.out.println("base prepare"); }
    @BeforeEach protected void replaced() { System.out.println("base replaced"); }
    @AfterEach private void baseAfter() { System.out.println("base after"); }
    @Test void inherited() { System.out.println("inherited in " + getClass().getName()); }
    @Test public void noLongerATest() {}
}
