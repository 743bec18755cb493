package sun.security.provider;

import bt.internal.Add;
import bt.internal.AlgorithmNames;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;
import java.security.MessageDigest;
import java.security.MessageDigestSpi;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.util.Objects;

/** Makes the JDK's own digests without asking a provider. It lies in this package to see them. */
@Patch(value = "java.security.MessageDigest", replacesInitializer = true)
final class MessageDigestPatch {
    @Add
    private static final String NO_PROVIDERS = "there are no security providers; name only the algorithm";

    @Replace
    public static MessageDigest getInstance(String algorithm) throws NoSuchAlgorithmException {
        Objects.requireNonNull(algorithm, "null algorithm name");
        return (MessageDigest) (Object) new Delegate(engine(algorithm), algorithm, null);
    }

    @Add
    private static MessageDigestSpi engine(String algorithm) throws NoSuchAlgorithmException {
        return switch (AlgorithmNames.folded(algorithm)) {
            case "MD2" -> new MD2();
            case "MD5" -> new MD5();
            case "SHA", "SHA1", "SHA-1" -> new SHA();
            case "SHA224", "SHA-224" -> new SHA2.SHA224();
            case "SHA256", "SHA-256" -> new SHA2.SHA256();
            case "SHA384", "SHA-384" -> new SHA5.SHA384();
            case "SHA512", "SHA-512" -> new SHA5.SHA512();
            case "SHA512/224", "SHA-512/224" -> new SHA5.SHA512_224();
            case "SHA512/256", "SHA-512/256" -> new SHA5.SHA512_256();
            case "SHA3-224" -> new SHA3.SHA224();
            case "SHA3-256" -> new SHA3.SHA256();
            case "SHA3-384" -> new SHA3.SHA384();
            case "SHA3-512" -> new SHA3.SHA512();
            default -> throw new NoSuchAlgorithmException(algorithm + " MessageDigest not available");
        };
    }

    @Unsupported(NO_PROVIDERS)
    static native MessageDigest getInstance(String algorithm, String provider);

    @Unsupported(NO_PROVIDERS)
    static native MessageDigest getInstance(String algorithm, Provider provider);

    @Unsupported("there are no security providers")
    native Provider getProvider();

    @Patch("java.security.MessageDigest$Delegate$CloneableDelegate")
    static final class Delegate {
        Delegate(MessageDigestSpi engine, String algorithm, Provider provider) {}
    }
}
