package org.inbed.store;

import org.jspecify.annotations.Nullable;

/**
 * A device at one moment. A null is something that it had not reported, or does not have. The link
 * is the one to its parent; a wearable's parent is the node that last heard it. Counters are totals
 * since the device started.
 */
public record NodeSample(
    long timeMillis,
    boolean up,
    @Nullable Integer parent,
    @Nullable Double pathEtx,
    @Nullable Integer rssiDbm,
    @Nullable Double inPdr,
    @Nullable Double outPdr,
    @Nullable Integer batteryMillivolts,
    @Nullable Integer queue,
    @Nullable Long sent,
    @Nullable Long noAck,
    @Nullable Long channelBusy,
    @Nullable Long parentChanges,
    @Nullable Integer heartRateBpm) {}
