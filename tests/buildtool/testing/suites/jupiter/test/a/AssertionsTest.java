package a;

import static org.junit.jupiter.api.Assertions.*;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class AssertionsTest {
    @Test void equal() { assertEquals(4, 2 + 2); assertEquals(0.3, 0.1 + 0.2, 1e-9); }
    @Test void unequal() { assertEquals("a", "b", () -> "lazily"); }
    @Test void arrays() { assertArrayEquals(new int[][] {{1, 2}}, new int[][] {{1, 3}}); }
    @Test void arraysAsObjects() { assertEquals(new double[] {1.5}, new String[] {"x", null}); }
    @Test void lists() { assertIterableEquals(List.of(1, 2), List.of(1)); }
    @Test void lines() { assertLinesMatch(List.of("a+", ">> rest >>"), List.of("aaa", "b")); }
    @Test void throwing() { assertEquals("x", assertThrows(Error.class, () -> { throw new Error("x"); }).getMessage()); }
    @Test void throwingOther() { assertThrows(Error.class, () -> Integer.parseInt("x")); }
    @Test void throwingNothing() { assertThrowsExactly(Error.class, () -> {}); }
    @Test void all() { assertAll("both", () -> assertTrue(false), () -> assertNull(1)); }
    @Test void instance() { assertInstanceOf(String.class, 1); }
    @Test void inTime() { assertEquals(1, assertTimeout(Duration.ofMinutes(1), () -> 1)); }
    @Test void keyword() { assert 1 + 1 == 3 : "assertions are on"; }
}
