package org.inbed.node;

/** A sealed frame for the radio. */
@SuppressWarnings("ArrayRecordComponent") // On the hot path, and never compared.
public record Transmission(int destination, byte[] payload, boolean carriesAlarmUp) {}
