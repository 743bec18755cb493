package com.sun.crypto.provider;

import bt.internal.Add;
import bt.internal.AlgorithmNames;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;
import java.security.Key;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.spec.AlgorithmParameterSpec;
import java.util.Objects;
import javax.crypto.MacSpi;

/** Makes the JDK's own HMACs without asking a provider. It lies in this package to see them. */
@Patch(value = "javax.crypto.Mac", replacesInitializer = true)
final class MacPatch {
    @Add
    private static final String NO_PROVIDERS = "there are no security providers; name only the algorithm";

    MacPatch(MacSpi engine, Provider provider, String algorithm) {}

    @Replace
    public static MacPatch getInstance(String algorithm) throws NoSuchAlgorithmException {
        Objects.requireNonNull(algorithm, "null algorithm name");
        return new MacPatch(engine(algorithm), null, algorithm);
    }

    @Add
    private static MacSpi engine(String algorithm) throws NoSuchAlgorithmException {
        return switch (AlgorithmNames.folded(algorithm)) {
            case "HMACMD5" -> new HmacMD5();
            case "HMACSHA1" -> new HmacSHA1();
            case "HMACSHA224" -> new HmacCore.HmacSHA224();
            case "HMACSHA256" -> new HmacCore.HmacSHA256();
            case "HMACSHA384" -> new HmacCore.HmacSHA384();
            case "HMACSHA512" -> new HmacCore.HmacSHA512();
            case "HMACSHA512/224" -> new HmacCore.HmacSHA512_224();
            case "HMACSHA512/256" -> new HmacCore.HmacSHA512_256();
            case "HMACSHA3-224" -> new HmacCore.HmacSHA3_224();
            case "HMACSHA3-256" -> new HmacCore.HmacSHA3_256();
            case "HMACSHA3-384" -> new HmacCore.HmacSHA3_384();
            case "HMACSHA3-512" -> new HmacCore.HmacSHA3_512();
            default -> throw new NoSuchAlgorithmException("Algorithm " + algorithm + " not available");
        };
    }

    /** The engine is there from the start. */
    @Replace
    void chooseFirstProvider() {}

    /** Only a Mac without an engine gets here. */
    @Replace
    private void chooseProvider(Key key, AlgorithmParameterSpec parameters) {
        throw new NullPointerException();
    }

    @Unsupported(NO_PROVIDERS)
    static native MacPatch getInstance(String algorithm, String provider);

    @Unsupported(NO_PROVIDERS)
    static native MacPatch getInstance(String algorithm, Provider provider);

    @Unsupported("there are no security providers")
    native Provider getProvider();

    /** Its initialiser only opens a back door for providers. */
    @Patch(value = "javax.crypto.spec.SecretKeySpec", replacesInitializer = true)
    static final class SecretKeySpecPatch {}
}
