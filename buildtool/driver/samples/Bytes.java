import java.io.*;
import java.nio.*;
import java.nio.charset.StandardCharsets;

/** Streams of bytes and characters, and buffers. */
public class Bytes {
    public static void main(String[] args) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(args.length);
            out.writeLong(bytes.size());
            out.writeShort(7);
            out.writeUTF("text " + args.length);
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
        System.out.println(in.readInt() + " " + in.readLong() + " " + in.readShort() + in.readUTF() + in.read());
        ByteBuffer buffer = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        buffer.putInt(args.length).putShort((short) 2).put("abc".getBytes(StandardCharsets.UTF_8)).flip();
        System.out.println(buffer.getInt() + " " + buffer.getShort() + " " + buffer.get() + " " + buffer.remaining());
        System.out.println(new String(buffer.array(), StandardCharsets.UTF_8));
        System.out.println(new BufferedReader(new InputStreamReader(System.in)).readLine());
    }
}
