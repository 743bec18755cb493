package bt.internal;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** The methods of JUnit's {@code TestInfo} and {@code RepetitionInfo}. A generated subclass declares the interface. */
class TestFacts {
    /** The operands of the step that made it, in the order of the interface's methods below. */
    private final Object[] facts = TestAgent.operands;

    public String getDisplayName() {
        return (String) facts[0];
    }

    public Optional<Object> getTestClass() {
        return Optional.of((Class<?>) facts[1]);
    }

    public Set<String> getTags() {
        Set<String> tags = new LinkedHashSet<>();
        for (int i = 2; i < facts.length; i++) tags.add((String) facts[i]);
        return Collections.unmodifiableSet(tags);
    }

    @Unsupported("there are no Method objects; use getDisplayName")
    public native Optional<Object> getTestMethod();

    public int getCurrentRepetition() {
        return (Integer) facts[0];
    }

    public int getTotalRepetitions() {
        return (Integer) facts[1];
    }

    public int getFailureCount() {
        return (Integer) facts[2];
    }

    public int getFailureThreshold() {
        return (Integer) facts[3];
    }
}
