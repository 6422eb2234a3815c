package org.inbed.role;

import java.util.List;
import java.util.Map;
import org.inbed.event.Role;
import org.inbed.node.Usage;
import org.inbed.wire.LinkReport;
import org.jspecify.annotations.Nullable;

/**
 * A node's own account of itself, for the local status command and for tests.
 *
 * @param parent for a wearable, the relay that last confirmed it
 */
public record NodeStatus(
    int id,
    Role role,
    int channel,
    int keyEpoch,
    boolean routed,
    @Nullable Integer parent,
    @Nullable Integer spare,
    @Nullable Double pathEtx,
    int alarmsKept,
    List<LinkReport> neighbours,
    Map<String, Long> counters,
    List<Usage> tables) {}
