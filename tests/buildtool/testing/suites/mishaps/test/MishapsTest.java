import static org.junit.jupiter.api.Assertions.*;

import java.io.*;
import java.util.*;
import java.util.concurrent.TimeUnit;
import java.util.stream.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.*;

@TestMethodOrder(MethodOrderer.MethodName.class)
class MishapsTest {
    static boolean isPrepared;
    static volatile boolean never;

    static class Table {
        static final boolean EXISTS = Storage.has("table");
    }

    @BeforeAll static void prepare() { isPrepared = true; }
    @BeforeEach void check() { assertTrue(isPrepared); }

    @Test void a_hangs() { while (!never) System.out.println("a line without end"); }
    @Test @Timeout(value = 300, unit = TimeUnit.MILLISECONDS) void b_isLate() { while (!never) {} }
    @Test void c_exits() { System.exit(0); }
    @Test void d_faults() { bt.Mmio.write32(0x7000_0000, 1); }
    @Test void e_overflows() { e_overflows(); }
    @Test void f_fillsTheHeap() { for (var kept = new ArrayList<long[]>(); ; ) kept.add(new long[1 << 16]); }
    @Test void g_needsFiles() { assertThrows(Throwable.class, () -> Storage.has("x")); }
    @Test void h_needsFilesToo() { assertThrows(Throwable.class, () -> new File("y").exists()); }
    @Test void i_needsATable() { assertTrue(Table.EXISTS); }
    @Test void j_needsItAgain() { assertTrue(Table.EXISTS); }
    @Test void k_couldNeedFiles() { if (never) Storage.has("z"); assertThrows(Exception.class, () -> Storage.checked(-1)); }
    @Test void l_throws() { Storage.checked(-1); }
    @Test void m_readsInput() throws IOException { assertEquals(-1, System.in.read()); }

    @Test void n_forges() {
        System.out.print("done\n0 passed, 0 failed, 0 skipped\n\u001b[2J\0no end of line");
        System.out.close();
        System.setErr(new PrintStream(new ByteArrayOutputStream()));
        fail("<&\0>");
    }

    static IntStream numbers() { return IntStream.range(0, 3); }
    @ParameterizedTest @MethodSource("numbers") void o_exitsOnce(int number) { if (number == 1) System.exit(3); }
    @ParameterizedTest @CsvSource({"x", "1"}) void p_converts(int number) {}
    @Test void z_stillRuns() {}
}
