package plugins;

public class Plugin {
    static { System.out.println("Plugin initialised"); }

    @Override public String toString() { return getClass().getName(); }

    public static class Throwing {
        public Throwing() throws Exception { throw new Exception("from the constructor"); }
    }

    public abstract static class Abstract {}

    public static class Broken {
        static { if (true) throw new IllegalStateException("from the initialiser"); }
    }

    public static class Hidden extends Plugin {
        private Hidden() {}
    }

    public static class Needy {
        public Needy(int argument) {}
    }
}
