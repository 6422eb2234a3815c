package org.inbed.ward;

import java.util.Optional;

/**
 * A link that is worse than the floor plan says: by {@code lossDb} more, or with only the share
 * {@code pdr} of its frames arriving. Exactly one of the two is present.
 */
public record LinkOverride(
    int from, int to, Optional<Double> lossDb, Optional<Double> pdr, boolean bothWays) {
  public boolean appliesTo(int sender, int receiver) {
    return (sender == from && receiver == to) || (bothWays && sender == to && receiver == from);
  }
}
