package org.chifit.io;

import static org.chifit.io.Inputs.assertRefused;
import static org.chifit.io.Inputs.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.util.stream.Stream;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DataRefusalsTest {
  private static final String COUNTS = "input,basis,outcome,count\n0+,XZ,01,487\n";

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("", "f.csv: the file is empty"),
        arguments("# nothing yet\n", "f.csv: the file is empty"),
        arguments("\nbasis,outcome,count\n", "line 2: there are no rows"),
        arguments("0+,XZ,01,487\n", "line 1: no header"),
        arguments(
            "basis,outcome,cuont\nZ,0,1", "line 1: unknown column \"cuont\"; if it means count"),
        arguments("basis,outcome,clicks\nZ,0,1", "no column count, but the unknown \"clicks\""),
        arguments("inptu,basis,outcome,count\n0,Z,0,1", "if it means input"),
        arguments("Input state,basis,outcome,count\n0,Z,0,1", "if it means input"),
        arguments("basis,outcome,count,n_shots\nZ,0,1,2", "if it means shots"),
        arguments("observable,value,std_err\nZ,0,1", "if it means sigma"),
        arguments("count,time\n5,1", "no column projector"),
        arguments("observable,value,Value\nZ,0,1", "two columns are named value"),
        arguments("observable,value,projector,count\nZ,0,H,1", "fit both"),
        arguments("0+,XZ,00,3\n" + COUNTS, "line 1: a row of data above the header in line 2"),
        arguments(COUNTS + "\n0+,XQ,01,4", "f.csv line 4: basis \"XQ\": Q is not X, Y or Z"),
        arguments(COUNTS + "0q,XZ,01,4", "line 3: input \"0q\""),
        arguments(COUNTS + "0+,XZY,010,4", "line 3: the read-out has 3 qubits"),
        arguments(COUNTS + "0+,XZ,010,4", "line 3: outcome \"010\" has width 3"),
        arguments(COUNTS + "0+,XZ,1,4", "line 3: outcome \"1\" has width 1"),
        arguments(COUNTS + "0+,XZ,2,4", "line 3: outcome \"2\" is not a string of bits"),
        arguments(COUNTS + "0+,XZ,01,-4", "line 3: count \"-4\" is negative"),
        arguments(COUNTS + "0+,XZ,01,NaN", "line 3: count \"NaN\" is not a finite"),
        arguments(COUNTS + "0+,XZ,01,1e999", "line 3: count \"1e999\" is not a finite"),
        arguments(COUNTS + "0+,XZ,01,4d", "line 3: count \"4d\""),
        arguments(COUNTS + "0+,XZ,01,10³", "line 3: count"),
        arguments(COUNTS + "0+,XZ,01,", "line 3: count is empty"),
        arguments(COUNTS + "0+,XZ,01,4,5", "line 3: cell 5"),
        arguments(COUNTS + "1,XZ,01,4", "a spreadsheet turns both 01 and +1 into 1"),
        arguments(COUNTS + "#NAME?,XZ,01,4", "line 3"),
        arguments(COUNTS + ",XZ,01,4", "line 3: input \"\" has width 0"),
        arguments(COUNTS + "0+,XZ,01,\"4\n0+,XZ,00,4", "line 3: a quotation mark is never closed"),
        arguments(
            "input,basis,outcome,count\n0,XZ,1,4\n1,XZ,1,4", "line 2: every input is a number"),
        arguments(
            "basis,outcome,count,note\nZ,0,1,\"a\nZ,1,2,b\"\n", "line 2: a quotation mark hides"),
        arguments(COUNTS + "% a,\"b\n0+,XZ,00,4\n% c\"\n", "line 3: a quotation mark hides"),
        arguments("basis;outcome;count\nZ;0;1.397", "line 2: count \"1.397\" is ambiguous"),
        arguments(
            "basis,outcome,count,shots\nZ,0,9,10\nZ,1,2,10", "line 2: basis Z: the counts add up"),
        arguments("basis,outcome,count,shots\nZ,0,9,9\nZ,1,2,2", "line 2: shots differs"),
        arguments("observable,value,sigma\nZ,0,1\nX,0,", "line 3: no sigma"),
        arguments("rotation,row,col,re,im\nX,1.5,2,0,0", "line 2: row \"1.5\" is not an index"),
        arguments("observable,value\n" + "X".repeat(13) + ",0", "limit of 12"),
        arguments("input,observable,value\n+++++++,XXXXXXX,0", "14 qubits, and the limit is 12"),
        arguments("PK\3\4 not really", "not a readable .xlsx"),
        arguments("ELF\0\0\1", "not a text file"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsRefusedWithItsPlaceAndCause(String text, String message) {
    assertRefused(() -> read(text), "f.csv", message);
  }

  @Test
  void aLineOverTheLimitIsRefused() {
    assertRefused(
        () -> read(COUNTS + "7".repeat(Limits.LINE_CHARACTERS + 1)),
        "line 3",
        "limit of 1,000,000");
    assertRefused(() -> read(COUNTS + ",".repeat(Limits.COLUMNS + 1)), "line 3", "16,384 cells");
  }

  @Test
  void aStreamOverTheLimitIsRefused() {
    ByteArrayInputStream in = new ByteArrayInputStream(new byte[(int) Limits.MEGABYTE + 1]);
    assertRefused(
        () -> InputFile.read(in, "pipe", Limits.MEGABYTE, file -> file.bytes().readAllBytes()),
        "pipe",
        "limit of 1 MB");
  }

  @Test
  void tenQubitStatesAndFiveQubitProcessesAreWithinTheLimits() {
    assertEquals(1024, read("basis,outcome,count\nXYZXYZXYZX,0110100101,3").equations());
    assertEquals(5, read("input,basis,outcome,count\n01+rl,XYZXY,01101,3").inputQubits());
  }
}
