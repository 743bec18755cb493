import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.*;
import java.time.ZoneId;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.*;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The services of the JDK that libraries lean on, often only to start up. */
public class Main {
    static final AtomicReferenceFieldUpdater<Main, String> NAME =
            AtomicReferenceFieldUpdater.newUpdater(Main.class, String.class, "name");
    static final AtomicIntegerFieldUpdater<Main> COUNT = AtomicIntegerFieldUpdater.newUpdater(Main.class, "count");
    static final AtomicLongFieldUpdater<Main> TOTAL = AtomicLongFieldUpdater.newUpdater(Main.class, "total");

    volatile String name;
    volatile int count;
    volatile long total;

    static void show(Object... values) {
        System.out.println(Arrays.deepToString(values));
    }

    static void attempt(Callable<?> action) {
        try {
            show(action.call());
        } catch (Exception e) {
            show(e);
        }
    }

    public static void main(String[] args) throws Exception {
        digests();
        security();
        handles();
        bundles();
        calendars();
        logging();
    }

    static void digests() throws Exception {
        byte[] data = "0123456789".repeat(30).getBytes();
        String names = "MD5 SHA1 SHA224 SHA256 SHA384 SHA512 SHA512/224 SHA512/256 SHA3-224 SHA3-256 SHA3-384 SHA3-512";
        for (String name : names.split(" ")) {
            MessageDigest digest = MessageDigest.getInstance(name.toLowerCase());
            digest.update(data, 3, 200);
            MessageDigest copy = (MessageDigest) digest.clone();
            copy.update(ByteBuffer.wrap(data).asReadOnlyBuffer());
            Mac mac = Mac.getInstance("Hmac" + name);
            mac.init(new SecretKeySpec(data, "any"));
            show(digest.getAlgorithm(), hex(digest.digest()), hex(copy.digest()), hex(mac.doFinal(data)));
        }
        show(hex(MessageDigest.getInstance("MD2").digest(data)), MessageDigest.getInstance("SHA-256").getDigestLength());
        attempt(() -> MessageDigest.getInstance("SHA-2"));
        attempt(() -> Mac.getInstance("HmacMD4"));
        attempt(() -> Mac.getInstance("HmacMD5").doFinal());
    }

    static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }

    static void security() {
        show(Security.getProperty("app.mode"));
        Security.setProperty("app.mode", " strict ");
        show(Security.getProperty("app.mode"));
        new SecureRandom().setSeed(5);
        SecureRandom counter = new SecureRandom() {
            byte next;

            @Override
            public void nextBytes(byte[] bytes) {
                for (int i = 0; i < bytes.length; i++) bytes[i] = next += 77;
            }
        };
        show(counter.nextInt(), counter.nextInt(1000), counter.nextBoolean(), counter.nextDouble(), counter.nextLong());
    }

    static void handles() {
        Main main = new Main();
        show(NAME.compareAndSet(main, "a", "b"), NAME.compareAndSet(main, null, "c"), NAME.getAndSet(main, "d"), main.name);
        show(COUNT.addAndGet(main, 40), COUNT.getAndIncrement(main), TOTAL.updateAndGet(main, old -> old - (1L << 40)));
        show(main.count, main.total);
        VarHandle longs = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
        VarHandle ints = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
        VarHandle shorts = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);
        byte[] bytes = new byte[12];
        longs.set(bytes, 1, 0x8182838485868788L);
        ints.set(bytes, 8, (short) -2);
        show(bytes, (long) longs.get(bytes, 3), (int) ints.get(bytes, 1), (long) ints.get(bytes, 2));
        show((short) shorts.get(bytes, 1), (int) shorts.get(bytes, 10));
        attempt(() -> (int) ints.get(bytes, 9));
    }

    static void bundles() {
        for (Locale locale : List.of(Locale.ROOT, Locale.GERMANY, Locale.FRENCH)) {
            ResourceBundle bundle = ResourceBundle.getBundle("app.texts", locale);
            show(bundle.getLocale(), bundle.getString("greeting"), bundle.getString("farewell"), bundle.keySet());
            attempt(() -> bundle.getString("absent"));
        }
        attempt(() -> ResourceBundle.getBundle("app.absent", Locale.US));
    }

    static void calendars() {
        for (Locale locale : List.of(Locale.ROOT, Locale.ENGLISH, Locale.US, Locale.UK, Locale.CANADA)) {
            Calendar calendar = Calendar.getInstance(TimeZone.getTimeZone("GMT-03:30"), locale);
            calendar.clear();
            calendar.set(2021, Calendar.JANUARY, 3, 22, 15);
            show(calendar.getFirstDayOfWeek(), calendar.get(Calendar.WEEK_OF_YEAR), calendar.getTime());
        }
        Calendar reform = new GregorianCalendar(1582, Calendar.OCTOBER, 15);
        reform.add(Calendar.DAY_OF_MONTH, -1);
        show(reform.get(Calendar.DAY_OF_MONTH), reform.getTimeInMillis(), reform.getActualMaximum(Calendar.DAY_OF_YEAR));
        for (String id : List.of("Z", "+05:45", "UTC-02:00", "UTC")) {
            TimeZone zone = TimeZone.getTimeZone(ZoneId.of(id));
            show(zone.getID(), zone.getRawOffset());
        }
    }

    static void logging() {
        Logger inner = Logger.getLogger("app.radio.link"), outer = Logger.getLogger("app");
        var written = new ByteArrayOutputStream();
        Handler handler = new StreamHandler(written, new java.util.logging.Formatter() {
            @Override
            public String format(LogRecord entry) {
                return entry.getLoggerName() + " " + entry.getLevel() + " " + formatMessage(entry) + " " + entry.getThrown() + "\n";
            }
        });
        outer.addHandler(handler);
        outer.setUseParentHandlers(false);
        inner.fine("dropped by the root's level");
        inner.log(Level.WARNING, "{0} retries of {1}", new Object[] {1200, "send"});
        outer.setLevel(Level.parse("FINER"));
        inner.config("dropped by the handler's level");
        handler.setLevel(Level.ALL);
        inner.entering("Link", "send", 7);
        inner.setFilter(entry -> entry.getThrown() != null);
        inner.severe(() -> "dropped by the filter");
        inner.log(Level.SEVERE, "it's lost", new IllegalStateException("down"));
        outer.removeHandler(handler);
        outer.severe("nobody listens");
        handler.close();
        show(written, inner.getParent() == outer, inner.getLevel(), inner.isLoggable(Level.FINEST), Level.parse("900"));
        show(Logger.getGlobal().getParent().getHandlers().length, Logger.getLogger("app") == outer);
        attempt(() -> Level.parse("LOUD"));
    }
}
