package java.util;

import java.time.ZoneId;

/** A zone at a fixed offset from UTC, such as the default one. */
final class UtcZone extends TimeZone {
    static final TimeZone INSTANCE = new UtcZone("UTC", 0);

    private int offset;

    UtcZone(String id, int offset) {
        setID(id);
        this.offset = offset;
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
