package org.inbed.input;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @Property(tries = 500, seed = "1")
  void whatIsWrittenReadsBackExactly(
      @ForAll @DoubleRange(min = -1e6, max = 1e6) @Scale(12) double value) {
    String text = Numbers.format(value);
    assertThat(Numbers.parse(text)).isEqualTo(value).isEqualTo(Double.parseDouble(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1234.5", "1234,5", "1.234,5", "1,234.5", "1 234,5", "1'234.5", "+1.2345E3"})
  void spellingsOfOneNumber(String text) {
    assertThat(Numbers.parse(text)).isEqualTo(1234.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", ".", "1d", "0x10", "Infinity", "1e999", "1.2.3", "12 m"})
  void whatIsNoNumber(String text) {
    assertThat(Numbers.parse(text)).isNaN();
  }
}
