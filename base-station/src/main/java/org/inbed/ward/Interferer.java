package org.inbed.ward;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * A foreign transmitter, on the air for the share {@code duty} of the time in bursts. With a {@code
 * wifiChannel} it hits only the channels that overlap it.
 */
public record Interferer(
    Point at,
    double powerDbm,
    double duty,
    Duration burst,
    Optional<Integer> wifiChannel,
    Duration from,
    Optional<Duration> lasts,
    Optional<Path> trace) {}
