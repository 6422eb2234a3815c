package org.inbed.wire.capture;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/** A frame as a sniffer saw it, at a time in microseconds since 1970. */
public record CapturedFrame(
    long micros, OptionalInt channel, OptionalDouble rssiDbm, MacFrame frame) {}
