package org.inbed.node;

/** Something that a node needs its host to do. */
public enum HostRequest {
  RESTART,
  RESET_RADIO,
  LOG_ERROR,
  LOG_WARN,
  LOG_INFO,
  LOG_DEBUG
}
