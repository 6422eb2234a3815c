package org.inbed.live;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a bench of its own. */
abstract class OnBench {
  @TempDir Path folder;
  Bench bench;

  @BeforeEach
  void setUpBench() throws IOException {
    bench = new Bench(folder);
  }

  @AfterEach
  void clearBench() throws IOException {
    if (bench != null) {
      bench.close();
    }
  }
}
