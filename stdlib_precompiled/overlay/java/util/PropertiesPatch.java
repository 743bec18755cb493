package java.util;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ConcurrentHashMap;

/** Does without Unsafe, system properties and the XML parser. */
@Patch(value = "java.util.Properties", replacesInitializer = true)
final class PropertiesPatch extends Hashtable<Object, Object> {
    private ConcurrentHashMap<Object, Object> map;
    protected Properties defaults;

    @Replace
    private PropertiesPatch(Properties defaults, int capacity) {
        super((Void) null);
        this.defaults = defaults;
        map = new ConcurrentHashMap<>(capacity);
    }

    private native void store0(BufferedWriter out, String comments, boolean escapeUnicode) throws IOException;

    @Replace
    public void store(OutputStream out, String comments) throws IOException {
        store0(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.ISO_8859_1)), comments, true);
    }

    @Replace
    private static void writeDateComment(BufferedWriter out) throws IOException {
        out.write("#" + new Date());
        out.newLine();
    }

    @Unsupported("there is no XML parser")
    public native void loadFromXML(InputStream in);

    @Unsupported("there is no XML writer")
    public native void storeToXML(OutputStream out, String comment);

    @Unsupported("there is no XML writer")
    public native void storeToXML(OutputStream out, String comment, String encoding);

    @Unsupported("there is no XML writer")
    public native void storeToXML(OutputStream out, String comment, Charset charset);
}
