package org.inbed.bench;

import java.util.concurrent.Callable;

/**
 * A picocli subcommand of {@code inbed benchmark}, marked with {@code @AutoService}. It returns an
 * exit status, as a {@link org.inbed.cli.Subcommand} does.
 */
public interface Benchmark extends Callable<Integer> {}
