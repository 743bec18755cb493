package java.util;

import java.time.ZoneId;

/** The default time zone. */
final class UtcZone extends TimeZone {
    static final TimeZone INSTANCE = new UtcZone();

    private int offset;

    private UtcZone() {
        setID("UTC");
    }

    @Override
    public int getOffset(int era, int year, int month, int day, int dayOfWeek, int millis) {
        return offset;
    }

    @Override
    public int getRawOffset() {
        return offset;
    }

    @Override
    public void setRawOffset(int offset) {
        this.offset = offset;
    }

    @Override
    public boolean useDaylightTime() {
        return false;
    }

    @Override
    public boolean inDaylightTime(Date date) {
        Objects.requireNonNull(date);
        return false;
    }

    @Override
    public ZoneId toZoneId() {
        return ZoneId.of(getID());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof UtcZone zone && offset == zone.offset && getID().equals(zone.getID());
    }

    @Override
    public int hashCode() {
        return offset;
    }
}
