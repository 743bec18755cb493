package bt.internal.absent;

import bt.internal.Patch;
import bt.internal.Unsupported;

/** Files and channels. Each fails the build where a program enters it. */
final class Files {
    private static final String NO_FILES = "there is no file system";

    private Files() {}

    @Patch(value = "java.io.FileInputStream", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class FileInputStreamPatch {}

    @Patch(value = "java.io.FileOutputStream", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class FileOutputStreamPatch {}

    @Patch(value = "java.io.FileReader", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class FileReaderPatch {}

    @Patch(value = "java.io.FileWriter", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class FileWriterPatch {}

    @Patch(value = "java.io.FileDescriptor", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class FileDescriptorPatch {}

    @Patch(value = "java.io.RandomAccessFile", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class RandomAccessFilePatch {}

    @Patch(value = "java.nio.file.Files", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class FilesPatch {}

    @Patch(value = "java.nio.file.FileSystems", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class FileSystemsPatch {}

    @Patch(value = "java.nio.file.Paths", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class PathsPatch {}

    @Patch(value = "java.nio.channels.FileChannel", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class FileChannelPatch {}

    @Patch(value = "java.nio.channels.AsynchronousFileChannel", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class AsynchronousFileChannelPatch {}

    @Patch(value = "java.util.zip.ZipFile", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class ZipFilePatch {}

    @Patch(value = "java.util.jar.JarFile", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class JarFilePatch {}

    @Patch(value = "java.io.File", replacesInitializer = true)
    @Unsupported(NO_FILES)
    static final class FilePatch {
        public static char separatorChar = '/', pathSeparatorChar = ':';
        public static String separator = "/", pathSeparator = ":";
    }

    @Patch("java.io.PrintWriter")
    static final class PrintWriterPatch {
        @Unsupported(NO_FILES)
        PrintWriterPatch(String name) {}

        @Unsupported(NO_FILES)
        PrintWriterPatch(String name, String charsetName) {}

        @Unsupported(NO_FILES)
        PrintWriterPatch(String name, java.nio.charset.Charset charset) {}
    }

    @Patch("java.nio.file.Path")
    interface PathPatch {
        @Unsupported(NO_FILES)
        static PathPatch of(String first, String... more) {
            throw new UnsupportedOperationException();
        }

        @Unsupported(NO_FILES)
        static PathPatch of(java.net.URI uri) {
            throw new UnsupportedOperationException();
        }
    }
}
