package thermostat;

public class Main {
    private static final int MINUTES = 60;

    public static void main(String[] args) {
        Room room = new Room();
        Thermostat thermostat = new Thermostat(new MovingAverage(room, 4), new Thermostat.Band(195, 215), Main::log);
        int heated = 0;
        for (int minute = 0; minute < MINUTES; minute++) {
            boolean heating = thermostat.poll();
            room.passMinute(heating);
            if (heating) heated++;
        }
        System.out.println("heated for " + heated + " of " + MINUTES + " minutes");
    }

    private static void log(boolean heating, int temperature) {
        System.out.println(temperature / 10 + "." + temperature % 10 + " C: heater " + (heating ? "on" : "off"));
    }
}
