package org.chifit.io.spectra;

import java.util.List;

/** The points by which a Bruker digital filter delays the signal. */
final class BrukerFilter {
  private static final List<Integer> DECIMATIONS =
      List.of(
          2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536,
          2048);

  /**
   * The delay times 2·DECIM, for DSPFVS 10 to 13. The figures are Westler and Abildgaard's, from
   * "DMX digital filters and non-Bruker offline processing", as nmrglue lists them.
   */
  private static final int[][] DELAYS = {
    {
      179, 201, 533, 709, 1097, 1449, 2225, 2929, 4481, 5889, 8993, 11809, 18017, 23649, 36065,
      47329, 72161, 94689, 144353, 189409, 288737
    },
    {
      184, 219, 384, 602, 852, 1668, 2312, 3368, 4656, 6768, 9344, 13568, 18560, 27392, 36992,
      55040, 73856, 110336, 147584, 220928, 295040
    },
    {
      184, 219, 384, 602, 852, 1668, 2292, 3368, 4616, 6768, 9264, 13568, 18560, 27392, 36992,
      55040, 73856, 110336, 147584, 220928, 295040
    },
    {11, 17, 23, 35, 47, 71, 95, 143, 191, 287, 383, 575}
  };

  private BrukerFilter() {}

  static double delay(BrukerParameters acqus) {
    if (acqus.number("GRPDLY", -1) > 0) {
      return acqus.number("GRPDLY");
    }
    double decimation = acqus.number("DECIM", 1);
    if (decimation <= 1 || acqus.number("DIGMOD", 1) == 0) {
      return 0;
    }
    int firmware = acqus.whole("DSPFVS", 0, 1000);
    int column = decimation == (int) decimation ? DECIMATIONS.indexOf((int) decimation) : -1;
    if (firmware >= 10 && firmware <= 13 && column >= 0 && column < DELAYS[firmware - 10].length) {
      return DELAYS[firmware - 10][column] / (2 * decimation);
    }
    if (acqus.number("GRPDLY", -1) == 0) {
      return 0;
    }
    throw acqus.refusal(
        "there is no GRPDLY, and the filter of DSPFVS "
            + firmware
            + " with DECIM "
            + acqus.text("DECIM")
            + " is unknown; give the processed folder, such as pdata/1");
  }
}
