package jdk.internal.misc;

import bt.internal.Bytes;
import jdk.internal.foreign.MemorySessionImpl;

/** The accesses through which heap byte buffers and their views reach their array. */
public class ScopedMemoryAccess {
    private ScopedMemoryAccess() {}

    public static ScopedMemoryAccess getScopedMemoryAccess() {
        return new ScopedMemoryAccess();
    }

    public char getCharUnaligned(MemorySessionImpl session, Object bytes, long at, boolean bigEndian) {
        return (char) Bytes.get((byte[]) bytes, (int) at, 2, bigEndian);
    }

    public void putCharUnaligned(MemorySessionImpl session, Object bytes, long at, char value, boolean bigEndian) {
        Bytes.put((byte[]) bytes, (int) at, 2, value, bigEndian);
    }

    public short getShortUnaligned(MemorySessionImpl session, Object bytes, long at, boolean bigEndian) {
        return (short) Bytes.get((byte[]) bytes, (int) at, 2, bigEndian);
    }

    public void putShortUnaligned(MemorySessionImpl session, Object bytes, long at, short value, boolean bigEndian) {
        Bytes.put((byte[]) bytes, (int) at, 2, value, bigEndian);
    }

    public int getIntUnaligned(MemorySessionImpl session, Object bytes, long at, boolean bigEndian) {
        return Bytes.get((byte[]) bytes, (int) at, 4, bigEndian);
    }

    public void putIntUnaligned(MemorySessionImpl session, Object bytes, long at, int value, boolean bigEndian) {
        Bytes.put((byte[]) bytes, (int) at, 4, value, bigEndian);
    }

    public long getLongUnaligned(MemorySessionImpl session, Object bytes, long at, boolean bigEndian) {
        return Bytes.getLong((byte[]) bytes, (int) at, bigEndian);
    }

    public void putLongUnaligned(MemorySessionImpl session, Object bytes, long at, long value, boolean bigEndian) {
        Bytes.putLong((byte[]) bytes, (int) at, value, bigEndian);
    }
}
