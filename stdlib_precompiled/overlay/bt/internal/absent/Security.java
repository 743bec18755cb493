package bt.internal.absent;

import bt.internal.Patch;
import bt.internal.Unsupported;

/** The APIs that look for a provider. Each fails the build where a program enters it. */
final class Security {
    private static final String NO_PROVIDERS = "there are no security providers; use a library with a lightweight API";

    private Security() {}

    @Patch(value = "java.security.Signature", replacesInitializer = true)
    @Unsupported(NO_PROVIDERS)
    static final class SignaturePatch {}

    @Patch(value = "java.security.KeyFactory", replacesInitializer = true)
    @Unsupported(NO_PROVIDERS)
    static final class KeyFactoryPatch {}

    @Patch(value = "java.security.KeyPairGenerator", replacesInitializer = true)
    @Unsupported(NO_PROVIDERS)
    static final class KeyPairGeneratorPatch {}

    @Patch(value = "java.security.KeyStore", replacesInitializer = true)
    @Unsupported(NO_PROVIDERS)
    static final class KeyStorePatch {}

    @Patch(value = "java.security.cert.CertificateFactory", replacesInitializer = true)
    @Unsupported(NO_PROVIDERS)
    static final class CertificateFactoryPatch {}

    @Patch(value = "javax.crypto.Cipher", replacesInitializer = true)
    @Unsupported(NO_PROVIDERS)
    static final class CipherPatch {}

    @Patch(value = "javax.crypto.KeyGenerator", replacesInitializer = true)
    @Unsupported(NO_PROVIDERS)
    static final class KeyGeneratorPatch {}

    @Patch(value = "javax.crypto.KeyAgreement", replacesInitializer = true)
    @Unsupported(NO_PROVIDERS)
    static final class KeyAgreementPatch {}

    @Patch(value = "javax.crypto.SecretKeyFactory", replacesInitializer = true)
    @Unsupported(NO_PROVIDERS)
    static final class SecretKeyFactoryPatch {}
}
