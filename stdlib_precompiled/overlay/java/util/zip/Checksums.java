package java.util.zip;

import bt.internal.Vm;
import java.nio.ByteBuffer;

/** What the checksums share. A CRC advances four bits at a time, through a table of 64 bytes. */
final class Checksums {
    /** The remainder of each four-bit value, as two characters, for the reflected polynomial 0xEDB88320. */
    static final String CRC32 =
            "\u0000\u0000\u1DB7\u1064\u3B6E\u20C8\u26D9\u30AC\u76DC\u4190\u6B6B\u51F4\u4DB2\u6158\u5005\u713C"
            + "\uEDB8\u8320\uF00F\u9344\uD6D6\uA3E8\uCB61\uB38C\u9B64\uC2B0\u86D3\uD2D4\uA00A\uE278\uBDBD\uF21C";

    /** The same for 0x82F63B78. */
    static final String CRC32C =
            "\u0000\u0000\u105E\uC76F\u20BD\u8EDE\u30E3\u49B1\u417B\u1DBC\u5125\uDAD3\u61C6\u9362\u7198\u540D"
            + "\u82F6\u3B78\u92A8\uFC17\uA24B\uB5A6\uB215\u72C9\uC38D\u26C4\uD3D3\uE1AB\uE330\uA81A\uF36E\u6F75";

    private Checksums() {}

    static int crcStep(int crc, int value, String table) {
        crc ^= value & 0xFF;
        for (int half = 0; half < 2; half++) {
            int entry = (crc & 15) * 2;
            crc = crc >>> 4 ^ (Vm.getChar(table, entry) << 16 | Vm.getChar(table, entry + 1));
        }
        return crc;
    }

    static int crc(int crc, byte[] bytes, int from, int to, String table) {
        for (int i = from; i < to; i++) crc = crcStep(crc, bytes[i], table);
        return crc;
    }

    static void drain(ByteBuffer buffer, Checksum checksum) {
        while (buffer.hasRemaining()) checksum.update(buffer.get());
    }
}
