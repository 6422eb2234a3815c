package org.inbed.sim.kernel;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * SplitMix64 with named streams. Every draw is defined here, since the JDK's defaults may change
 * between releases and one seed must give one result on any JVM. Not for keys that matter.
 */
public final class Rng implements RandomGenerator {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private final long seed;
  private long state;

  public Rng(long seed) {
    this.seed = mix(seed + GOLDEN_GAMMA);
    this.state = this.seed;
  }

  /** An independent stream. It depends on the seed and the name, never on what has been drawn. */
  public Rng stream(String name) {
    long key = seed;
    for (int i = 0; i < name.length(); i++) {
      key = hash(key, name.charAt(i));
    }
    return new Rng(key);
  }

  /** One of a family of streams, such as one for each node. */
  public Rng stream(String name, long index) {
    return new Rng(hash(stream(name).seed, index));
  }

  /** Random bits that belong to a key and a value, for fields over space or time. */
  public static long hash(long key, long value) {
    return mix(key + (value + 1) * GOLDEN_GAMMA);
  }

  /** Maps random bits to a number from 0 up to but excluding 1. */
  public static double unit(long bits) {
    return (bits >>> 11) * 0x1.0p-53;
  }

  private static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  @Override
  public long nextLong() {
    state += GOLDEN_GAMMA;
    return mix(state);
  }

  @Override
  public long nextLong(long bound) {
    checkArgument(bound > 0, "bound must be positive");
    long bits = nextLong();
    // The upper half of the unsigned 128-bit product.
    return Math.multiplyHigh(bits, bound) + ((bits >> 63) & bound);
  }

  @Override
  public long nextLong(long origin, long bound) {
    checkArgument(origin < bound, "bound must be greater than origin");
    if (bound - origin > 0) {
      return origin + nextLong(bound - origin);
    }
    long value;
    do {
      value = nextLong();
    } while (value < origin || value >= bound);
    return value;
  }

  @Override
  public int nextInt() {
    return (int) (nextLong() >> 32);
  }

  @Override
  public int nextInt(int bound) {
    return (int) nextLong(bound);
  }

  @Override
  public int nextInt(int origin, int bound) {
    return (int) nextLong(origin, bound);
  }

  @Override
  public boolean nextBoolean() {
    return nextLong() < 0;
  }

  @Override
  public void nextBytes(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) nextLong();
    }
  }

  @Override
  public double nextDouble() {
    return unit(nextLong());
  }

  @Override
  public double nextDouble(double bound) {
    return nextDouble(0, bound);
  }

  @Override
  public double nextDouble(double origin, double bound) {
    checkArgument(origin < bound, "bound must be greater than origin");
    return Math.min(origin + nextDouble() * (bound - origin), Math.nextDown(bound));
  }

  @Override
  public float nextFloat() {
    return (nextLong() >>> 40) * 0x1.0p-24f;
  }

  @Override
  public float nextFloat(float bound) {
    return nextFloat(0, bound);
  }

  @Override
  public float nextFloat(float origin, float bound) {
    return Math.min((float) nextDouble(origin, bound), Math.nextDown(bound));
  }

  @Override
  public double nextExponential() {
    return -StrictMath.log(1 - nextDouble());
  }

  @Override
  public double nextGaussian() {
    return Math.sqrt(2 * nextExponential()) * StrictMath.cos(2 * Math.PI * nextDouble());
  }

  @Override
  public double nextGaussian(double mean, double deviation) {
    return mean + deviation * nextGaussian();
  }

  /** Shuffles in place, the same way on every JVM. */
  public <T> void shuffle(List<T> items) {
    for (int i = items.size() - 1; i > 0; i--) {
      items.set(i, items.set(nextInt(i + 1), items.get(i)));
    }
  }
}
