package org.inbed.console.http;

import java.util.Optional;

/** What a request offers as proof. It can be checked again while a stream stays open. */
public interface Credentials {
  /** Empty once they are not, or no longer, valid. Never blocks. */
  Optional<Caller> caller();
}
