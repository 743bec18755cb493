package java.util;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;

/** Tells UTF-8 from Latin-1 without a charset of its own. */
@Patch(value = "java.util.PropertyResourceBundle", replacesInitializer = true)
abstract class PropertyResourceBundlePatch extends ResourceBundle {
    PropertyResourceBundlePatch(Reader reader) throws IOException {}

    @Replace
    PropertyResourceBundlePatch(InputStream stream) throws IOException {
        this(new StringReader(decoded(stream.readAllBytes())));
    }

    @Add
    private static String decoded(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        boolean isUtf8 = Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes);
        return isUtf8 ? text : new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
