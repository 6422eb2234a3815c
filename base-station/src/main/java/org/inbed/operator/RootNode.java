package org.inbed.operator;

import org.inbed.node.Node;
import org.jspecify.annotations.Nullable;

/** The root as its host sees it: a node that people steer, and that needs a disk. */
public interface RootNode extends Node, Operations {
  /** The next thing to put on disk. Null while one is under way, or when there is nothing new. */
  @Nullable Commit pollCommit(long nowMicros);

  /** The last commit is on disk, so its receipts may leave. */
  void onCommitted(long nowMicros);

  /** The last commit is not on disk. The root raises the disk alarm, and offers it again. */
  void onCommitFailed(long nowMicros, String cause);
}
