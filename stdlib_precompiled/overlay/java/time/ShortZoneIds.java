package java.time;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;

/** {@code ZoneId.SHORT_IDS}, which costs nothing until it is read. */
final class ShortZoneIds extends AbstractMap<String, String> {
    private static final String ENTRIES = "ACT Australia/Darwin AET Australia/Sydney "
            + "AGT America/Argentina/Buenos_Aires ART Africa/Cairo AST America/Anchorage BET America/Sao_Paulo "
            + "BST Asia/Dhaka CAT Africa/Harare CNT America/St_Johns CST America/Chicago CTT Asia/Shanghai "
            + "EAT Africa/Addis_Ababa ECT Europe/Paris EST America/Panama HST Pacific/Honolulu "
            + "IET America/Indiana/Indianapolis IST Asia/Kolkata JST Asia/Tokyo MIT Pacific/Apia MST America/Phoenix "
            + "NET Asia/Yerevan NST Pacific/Auckland PLT Asia/Karachi PNT America/Phoenix PRT America/Puerto_Rico "
            + "PST America/Los_Angeles SST Pacific/Guadalcanal VST Asia/Ho_Chi_Minh";

    @Override
    public Set<Entry<String, String>> entrySet() {
        Map<String, String> ids = new LinkedHashMap<>();
        StringTokenizer words = new StringTokenizer(ENTRIES);
        while (words.hasMoreTokens()) ids.put(words.nextToken(), words.nextToken());
        return Collections.unmodifiableMap(ids).entrySet();
    }
}
