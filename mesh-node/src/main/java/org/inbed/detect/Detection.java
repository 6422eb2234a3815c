package org.inbed.detect;

/** An event, when it was decided, and words for a log where there is more to say. */
public record Detection(long micros, Event event, String detail) {}
