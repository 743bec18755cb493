// Every kind of conversion of Formatter with its flags, its exceptions and its own methods.
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Formattable;
import java.util.Formatter;
import java.util.Locale;

public class Main {
    interface Action {
        Object run() throws Exception;
    }

    static void show(Action action) {
        try {
            System.out.println(action.run());
        } catch (Exception e) {
            System.out.println(e);
        }
    }

    static void cross(String formats, Object... values) {
        for (String format : formats.split(";")) {
            for (Object value : values) {
                show(() -> String.format(Locale.US, "[" + format + "]", value));
            }
        }
    }

    public static void main(String[] args) {
        cross("%d;%,(015d;%-+8d;% d;%#x;%#012X;%o;%+x;%c", 65, -1234567, (byte) -2, (short) 33, Long.MIN_VALUE,
                new BigInteger("-123456789012345678901"), null, 1.5);
        cross("%f;%.0f;%#.0f;%,(020.2f;%e;%+.0E;%g;%10.3G;%a;%020.3A", 0.0, -0.0, 0.5, 999999.5, -1234.565, 1e-5, 0.1f,
                Double.MIN_VALUE, Double.NaN, Double.NEGATIVE_INFINITY, new BigDecimal("-9.9995"),
                new BigDecimal("1E+12"));
        Formattable own = (out, flags, width, precision) -> out.format("%d/%d/%d", flags, width, precision);
        cross("%s;%-7.2S;%#s;%b;%6B", "text", 'c', false, null, own);
        cross("%h;%<s;%2$s;%0$s;%;%q;%.s;%--5s;%-s;%05s;%+ d;%.2d;%#d;%5n;%-5%;%,x;%tq;%99999999999d", 7);
        cross("%tF;%tT;%tr;%tD;%tA;%Tb;%tj;%tL;%ts;%tz;%12tR", OffsetDateTime.of(2024, 2, 29, 0, 5, 9, 123456789,
                ZoneOffset.ofHoursMinutes(-3, -30)), LocalDate.of(-4, 12, 31), "no date");
        cross("%tQ;%ts;%tN", 1709164809123L);

        StringBuilder sink = new StringBuilder();
        Formatter formatter = new Formatter(sink, Locale.US);
        show(() -> formatter.format("%2$s %s %<s %s%n", "a", "b").locale());
        show(() -> formatter.format("kept %s %s", "one"));
        show(() -> formatter.format("lost %s %y", "one"));
        show(() -> formatter.format("%s", (Object[]) null).out() == sink);
        formatter.close();
        show(formatter::toString);
        System.out.println(sink);
    }
}
