import org.jetbrains.org.objectweb.asm.ClassReader;
import org.jetbrains.org.objectweb.asm.Opcodes;

/**
 * A class lists the nested classes that it mentions, with their flags. Whether kotlinc calls another file's enum
 * abstract or final there depends on whether it had that file's source. Nothing reads these flags, so they are cleared.
 */
final class NestedFlags {
    private NestedFlags() {}

    static byte[] settled(byte[] content) {
        ClassReader reader = new ClassReader(content);
        int own = reader.readUnsignedShort(reader.header + 2);
        int at = reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
        at = afterMembers(reader, afterMembers(reader, at));
        char[] buffer = new char[reader.getMaxStringLength()];
        for (at += 2; at < content.length; at += 6 + reader.readInt(at + 2)) {
            if (!reader.readUTF8(at, buffer).equals("InnerClasses")) continue;
            for (int entry = at + 8; entry < at + 6 + reader.readInt(at + 2); entry += 8) {
                if (reader.readUnsignedShort(entry) == own || reader.readUnsignedShort(entry + 2) == own) continue;
                int flags = reader.readUnsignedShort(entry + 6);
                if ((flags & Opcodes.ACC_ENUM) == 0) continue;
                flags &= ~(Opcodes.ACC_ABSTRACT | Opcodes.ACC_FINAL);
                content[entry + 6] = (byte) (flags >> 8);
                content[entry + 7] = (byte) flags;
            }
        }
        return content;
    }

    private static int afterMembers(ClassReader reader, int start) {
        int at = start + 2;
        for (int members = reader.readUnsignedShort(start); members > 0; members--) {
            int attributes = reader.readUnsignedShort(at + 6);
            for (at += 8; attributes > 0; attributes--) at += 6 + reader.readInt(at + 2);
        }
        return at;
    }
}
