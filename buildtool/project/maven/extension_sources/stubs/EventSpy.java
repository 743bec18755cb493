package org.apache.maven.eventspy;

/** Lets the extension compile without Maven's jars. Its class file is thrown away, since Maven has the real one. */
public interface EventSpy {
    interface Context {}
}
