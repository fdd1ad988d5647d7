package org.chifit.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.chifit.Text;
import org.chifit.operator.Channel;
import org.chifit.operator.States;
import org.junit.jupiter.api.Test;

class TextTest {
  @Property(tries = 200, seed = "3")
  void aPrintedNumberIsRightToItsLastDigit(
      @ForAll @DoubleRange(min = -10, max = 10) double mantissa,
      @ForAll @IntRange(min = -20, max = 20) int exponent,
      @ForAll @IntRange(min = 1, max = 9) int digits) {
    double value = mantissa * Math.pow(10, exponent);
    double printed = Double.parseDouble(Text.significant(value, digits));
    assertEquals(value, printed, 5.0001 * Math.abs(value) * Math.pow(10, -digits));
  }

  @Test
  void zeroHasNoSignAndAnUnknownFigureIsADash() {
    assertEquals("0.0000", Text.fixed(-1e-9, 4));
    assertEquals("3.1e-7", Text.significant(3.14e-7, 2));
    assertEquals(Text.NONE, Text.significant(Double.POSITIVE_INFINITY, 2));
    assertEquals(Text.NONE, Text.fixed(Double.NaN, 2));
  }

  @Test
  void columnsAlignAndControlCharactersAreBlanked() {
    TextTable table = new TextTable("lr").header("χ", "value").row("a\nb", "1").row("c");
    assertEquals(List.of("χ    value", "a b      1", "c"), table.lines());
  }

  @Test
  void aLongRemarkIsWrappedWithoutLosingAWord() {
    String remark = "word ".repeat(60) + "x".repeat(120) + " end";
    String text = Section.render(List.of(new Section("T", new TextTable(""), List.of(remark))));
    assertEquals("T " + remark, text.strip().replaceAll("\\s+", " "));
    assertTrue(
        text.lines().allMatch(line -> line.length() <= 100 || !line.strip().contains(" ")), text);
  }

  @Test
  void qubit1IsLeftmostInEveryLabel() {
    assertEquals("XY", LargestEntries.label(6, Channel.identity(2)));
    assertEquals("001", LargestEntries.label(1, States.w(3).channel()));
  }
}
