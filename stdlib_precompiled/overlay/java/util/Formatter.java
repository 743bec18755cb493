package java.util;

import bt.internal.Locales;
import bt.internal.Unsupported;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;

/** Formats as the root locale does. A program holds the conversions for the types of its arguments and no others. */
public final class Formatter implements Closeable, Flushable {
    private static final String NO_FILES = "there is no file system";

    public enum BigDecimalLayoutForm { SCIENTIFIC, DECIMAL_FLOAT }

    /** Null once closed. */
    private Appendable out;

    private final Locale locale;

    /** Whether a null locale stands for the root locale, which most programs then never need to create. */
    private final boolean nullIsRoot;

    private IOException lastException;

    private Formatter(Appendable out, Locale locale, boolean nullIsRoot) {
        this.out = out == null ? new StringBuilder() : out;
        this.locale = locale;
        this.nullIsRoot = nullIsRoot;
    }

    public Formatter() {
        this(null, Locales.format, true);
    }

    public Formatter(Appendable out) {
        this(out, Locales.format, true);
    }

    public Formatter(Locale locale) {
        this(null, locale, false);
    }

    public Formatter(Appendable out, Locale locale) {
        this(out, locale, false);
    }

    public Formatter(PrintStream out) {
        this((Appendable) Objects.requireNonNull(out));
    }

    public Formatter(OutputStream out) {
        this(new BufferedWriter(new OutputStreamWriter(out)));
    }

    public Formatter(OutputStream out, String charset) throws UnsupportedEncodingException {
        this(new BufferedWriter(new OutputStreamWriter(out, charset)));
    }

    public Formatter(OutputStream out, String charset, Locale locale) throws UnsupportedEncodingException {
        this(new BufferedWriter(new OutputStreamWriter(out, charset)), locale);
    }

    public Formatter(OutputStream out, Charset charset, Locale locale) {
        this(new BufferedWriter(new OutputStreamWriter(out, charset)), locale);
    }

    @Unsupported(NO_FILES)
    public Formatter(String name) throws FileNotFoundException {
        this();
    }

    @Unsupported(NO_FILES)
    public Formatter(String name, String charset) throws IOException {
        this();
    }

    @Unsupported(NO_FILES)
    public Formatter(String name, String charset, Locale locale) throws IOException {
        this();
    }

    @Unsupported(NO_FILES)
    public Formatter(String name, Charset charset, Locale locale) throws IOException {
        this();
    }

    @Unsupported(NO_FILES)
    public Formatter(File file) throws FileNotFoundException {
        this();
    }

    @Unsupported(NO_FILES)
    public Formatter(File file, String charset) throws IOException {
        this();
    }

    @Unsupported(NO_FILES)
    public Formatter(File file, String charset, Locale locale) throws IOException {
        this();
    }

    @Unsupported(NO_FILES)
    public Formatter(File file, Charset charset, Locale locale) throws IOException {
        this();
    }

    public Locale locale() {
        out();
        return locale == null && nullIsRoot ? Locale.ROOT : locale;
    }

    public Appendable out() {
        if (out == null) {
            throw new FormatterClosedException();
        }
        return out;
    }

    @Override
    public String toString() {
        return out().toString();
    }

    @Override
    public void flush() {
        try {
            if (out() instanceof Flushable flushable) {
                flushable.flush();
            }
        } catch (IOException e) {
            lastException = e;
        }
    }

    @Override
    public void close() {
        try {
            if (out instanceof Closeable closeable) {
                closeable.close();
            }
        } catch (IOException e) {
            lastException = e;
        } finally {
            out = null;
        }
    }

    public IOException ioException() {
        return lastException;
    }

    public Formatter format(String format, Object... arguments) {
        return print(locale, nullIsRoot, format, arguments);
    }

    public Formatter format(Locale locale, String format, Object... arguments) {
        return print(locale, false, format, arguments);
    }

    private Formatter print(Locale locale, boolean nullIsRoot, String format, Object[] arguments) {
        out();
        FormatSpecifier specifier = new FormatSpecifier(format, locale, nullIsRoot);
        // A format with a fault anywhere prints nothing.
        for (int at = 0; (at = format.indexOf('%', at)) >= 0; ) {
            at = specifier.parse(at + 1);
        }
        for (int at = 0, ordinary = 0, last = -1; at < format.length(); ) {
            try {
                int start = at;
                if (format.charAt(at) != '%') {
                    at = format.indexOf('%', at);
                    at = at < 0 ? format.length() : at;
                    out.append(format.substring(start, at));
                    continue;
                }
                at = specifier.parse(at + 1);
                Object argument = null;
                if (specifier.takesArgument()) {
                    last = specifier.index == 0 ? ordinary++ : specifier.index > 0 ? specifier.index - 1 : last;
                    if (last < 0 || arguments != null && last >= arguments.length) {
                        throw new MissingFormatArgumentException(specifier.describe());
                    }
                    argument = arguments == null ? null : arguments[last];
                }
                if (argument instanceof Formattable formattable && specifier.conversion == 's' && !specifier.date) {
                    Locale wanted = locale == null && nullIsRoot ? Locale.ROOT : locale;
                    Formatter target = wanted == locale() ? this : new Formatter(out, wanted);
                    formattable.formatTo(target, specifier.flags, specifier.width, specifier.precision);
                } else {
                    out.append(specifier.convert(argument));
                }
            } catch (IOException e) {
                lastException = e;
            }
        }
        return this;
    }
}
