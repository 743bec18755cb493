package bt.internal.absent;

import bt.internal.Patch;
import bt.internal.Unsupported;

/** Sockets and name look-up. Each fails the build where a program enters it. */
final class Network {
    private static final String NO_NETWORK = "there is no network";

    private Network() {}

    @Patch(value = "java.net.Socket", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class SocketPatch {}

    @Patch(value = "java.net.ServerSocket", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class ServerSocketPatch {}

    @Patch(value = "java.net.DatagramSocket", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class DatagramSocketPatch {}

    @Patch(value = "java.net.MulticastSocket", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class MulticastSocketPatch {}

    @Patch(value = "java.net.InetAddress", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class InetAddressPatch {}

    @Patch(value = "java.net.InetSocketAddress", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class InetSocketAddressPatch {}

    @Patch(value = "java.net.NetworkInterface", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class NetworkInterfacePatch {}

    @Patch(value = "java.net.URL", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class URLPatch {}

    @Patch(value = "java.net.URLConnection", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class URLConnectionPatch {}

    @Patch(value = "java.nio.channels.SocketChannel", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class SocketChannelPatch {}

    @Patch(value = "java.nio.channels.ServerSocketChannel", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class ServerSocketChannelPatch {}

    @Patch(value = "java.nio.channels.DatagramChannel", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class DatagramChannelPatch {}

    @Patch(value = "java.nio.channels.Selector", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class SelectorPatch {}

    @Patch(value = "javax.net.ssl.SSLContext", replacesInitializer = true)
    @Unsupported(NO_NETWORK)
    static final class SSLContextPatch {}
}
