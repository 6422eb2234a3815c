package org.inbed.link;

import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.inbed.node.Usage;

/**
 * Replay protection between mesh nodes. A session counts only once it has echoed a random
 * challenge, so a recording is useless even against a node that has lost all its state.
 */
public final class Peers {
  private static final int CAPACITY = 1024;
  private static final long CHALLENGE_LIFE = 3 * Timers.SECONDS;

  /** One other node. */
  public final class Peer {
    private final ReplayWindow window = new ReplayWindow();
    private long challenge;
    private long drawnAt = Timers.LONG_AGO;
    private long askedAt = Timers.LONG_AGO;

    public ReplayWindow window() {
      return window;
    }

    /** The same for a while, so that a slow answer to an earlier asking still counts. */
    public long challenge() {
      if (challenge == 0 || timers.since(drawnAt) > CHALLENGE_LIFE) {
        challenge = timers.random().nextLong() | 1;
        drawnAt = timers.now();
      }
      askedAt = timers.now();
      return challenge;
    }

    public boolean askedWithin(long micros) {
      return timers.since(askedAt) < micros;
    }

    /** Whether this is the awaited answer. It can be given once. */
    public boolean answers(long echo) {
      if (echo == 0 || echo != challenge || !askedWithin(CHALLENGE_LIFE)) {
        return false;
      }
      challenge = 0;
      return true;
    }
  }

  private final Recent<Integer, Peer> peers = new Recent<>(CAPACITY);
  private final Timers timers;

  public Peers(Timers timers) {
    this.timers = timers;
  }

  public Peer get(int address) {
    Peer peer = peers.get(address);
    if (peer == null) {
      peer = new Peer();
      peers.put(address, peer);
    }
    return peer;
  }

  public Usage usage() {
    return peers.usage("peers");
  }
}
