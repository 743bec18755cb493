package java.time;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;
import java.time.zone.ZoneRules;
import java.time.zone.ZoneRulesException;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The default zone is UTC, and only zones with a fixed offset exist. */
@Patch(value = "java.time.ZoneId", replacesInitializer = true)
final class ZoneIdPatch {
    public static final Map<String, String> SHORT_IDS = new ShortZoneIds();

    @Replace
    public static ZoneId systemDefault() {
        return ZoneId.ofOffset("UTC", ZoneOffset.UTC);
    }

    @Unsupported("there is no time-zone database")
    public static native Set<String> getAvailableZoneIds();

    /** {@code ZoneId.of} reaches this for any text, so it cannot fail the build. */
    @Patch(value = "java.time.zone.ZoneRulesProvider", replacesInitializer = true)
    @Unsupported("there is no time-zone database")
    static final class ZoneRulesProviderPatch {
        /** The regions that a formatter can parse. */
        @Replace
        public static Set<String> getAvailableZoneIds() {
            return Collections.emptySet();
        }

        @Replace
        public static ZoneRules getRules(String id, boolean forCaching) {
            throw new ZoneRulesException("Unknown time-zone ID: " + Objects.requireNonNull(id, "zoneId"));
        }
    }
}
