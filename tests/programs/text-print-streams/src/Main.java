// The console's input and encoding, PrintStream over other streams, its subclasses, and what it does with failures.
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

public class Main {
    static void everything(PrintStream out) {
        out.print("\u007f\u0080\u07ff\u0800\uffff\ud800\udc00\udbff\udfff ");
        out.print('\ud83d');
        out.print("");
        out.print('\ude00');
        out.print("\ude00 \ud83d \ud83d\ud83d\ude00 \ud83d");
        out.println();
        out.print(true);
        out.println('c');
        out.println(-1);
        out.println(1L << 40);
        out.println(0.5f);
        out.println(new char[] {'a', 'b'});
        out.println((String) null);
        out.println((Object) null);
        out.append(null).append("abc", 1, 2).append('!');
        out.write(0x141);
        out.writeBytes(new byte[] {66, 10});
    }

    static void capture(java.util.function.Function<OutputStream, PrintStream> open) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream out = open.apply(bytes);
        everything(out);
        out.print('\ud83d');
        out.close();
        System.out.println(Arrays.toString(bytes.toByteArray()) + out.checkError());
        out.print("late");
        System.out.println(bytes.size() + " " + out.checkError());
    }

    static class Failing extends OutputStream {
        boolean flushed;
        public void write(int value) throws IOException { if (value == '!') throw new IOException(); }
        public void flush() { flushed = true; }
    }

    public static void main(String[] args) throws IOException {
        byte[] start = new byte[4];
        System.out.println(System.in.read() + " " + System.in.read(start, 0, 0) + " " + System.in.readNBytes(start, 1, 3));
        System.out.println(Arrays.toString(start) + new String(System.in.readAllBytes(), "UTF-8") + System.in.read(start));
        everything(System.out);
        capture(PrintStream::new);
        capture(bytes -> new PrintStream(bytes, true, StandardCharsets.UTF_16));
        capture(bytes -> new PrintStream(new PrintStream(bytes, false, StandardCharsets.ISO_8859_1)));

        PrintStream console = System.out;
        System.setOut(new PrintStream(console) {
            @Override public void print(String text) { super.print("<" + text + ">"); }
            @Override public void print(int value) { super.print("int"); }
            @Override public void write(byte[] bytes, int offset, int length) {
                super.write(bytes, offset, length);
                write('|');
            }
        });
        System.out.println("text");
        System.out.println(7);
        System.out.println((Object) 'o');
        System.out.print((Object) "object");
        System.setOut(console);

        for (boolean automatic : new boolean[] {false, true}) {
            Failing failing = new Failing();
            PrintStream out = new PrintStream(failing, automatic);
            out.write('a');
            System.out.print(failing.flushed + " ");
            out.println("b");
            System.out.print(failing.flushed + " " + out.checkError() + " ");
            out.print("!");
            System.out.println(out.checkError());
        }
        try { new PrintStream((OutputStream) null); } catch (NullPointerException e) { System.out.println(e); }
        try { new PrintStream(console, true, "?"); } catch (IOException e) { System.out.println(e); }
        System.out.close();
        System.out.println("after the end");
        System.exit(System.out.checkError() ? 3 : 4);
    }
}
