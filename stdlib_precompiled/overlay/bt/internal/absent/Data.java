package bt.internal.absent;

import bt.internal.Patch;
import bt.internal.Unsupported;

/** What needs the data files or native libraries of a JDK. Each fails the build where a program enters it. */
final class Data {
    private Data() {}

    @Patch(value = "java.util.zip.Deflater", replacesInitializer = true)
    @Unsupported("there is no zlib")
    static final class DeflaterPatch {}

    @Patch(value = "java.util.zip.Inflater", replacesInitializer = true)
    @Unsupported("there is no zlib")
    static final class InflaterPatch {}

    @Patch(value = "java.util.zip.GZIPInputStream", replacesInitializer = true)
    @Unsupported("there is no zlib")
    static final class GZIPInputStreamPatch {}

    @Patch(value = "java.util.zip.GZIPOutputStream", replacesInitializer = true)
    @Unsupported("there is no zlib")
    static final class GZIPOutputStreamPatch {}

    @Patch(value = "java.util.zip.ZipInputStream", replacesInitializer = true)
    @Unsupported("there is no zlib")
    static final class ZipInputStreamPatch {}

    @Patch(value = "java.util.zip.ZipOutputStream", replacesInitializer = true)
    @Unsupported("there is no zlib")
    static final class ZipOutputStreamPatch {}

    @Patch(value = "java.util.Currency", replacesInitializer = true)
    @Unsupported("there is no locale data")
    static final class CurrencyPatch {}
}
