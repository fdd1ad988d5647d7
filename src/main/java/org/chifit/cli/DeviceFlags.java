package org.chifit.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.estimate.Calibration;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.io.Datasets;
import org.chifit.io.Devices;
import org.chifit.report.DeviceSummary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that fold errors of preparation and read-out into Φ. */
final class DeviceFlags implements FitExtension {
  @Option(
      names = "--calibration",
      paramLabel = "FILE",
      description =
          "Estimate preparation and read-out errors from these counts, taken with no gate.")
  @Nullable Path calibrationFile;

  @Option(
      names = "--device",
      paramLabel = "NAME|FILE",
      description = "Known preparation and read-out errors: a device by name or file.")
  @Nullable String name;

  private final ReadFlags reading;
  private List<String> ambiguities = List.of();

  /** A calibration is read under the same flags as the data. */
  DeviceFlags(ReadFlags reading) {
    this.reading = reading;
  }

  @Override
  public List<Path> inputFiles() {
    List<Path> files = new ArrayList<>(FitOptions.fileNamedBy(name));
    if (calibrationFile != null) {
      files.add(calibrationFile);
    }
    return files;
  }

  @Override
  public Dataset prepare(Dataset data) {
    if (calibrationFile != null) {
      return calibrated(data, calibrationFile);
    }
    if (name == null) {
      return data;
    }
    Device device = Devices.read(name, data.inputQubits(), data.outputQubits());
    try {
      return data.withDevice(device);
    } catch (BadInputException e) {
      throw e.at("--device " + name);
    }
  }

  private Dataset calibrated(Dataset data, Path file) {
    Dataset counts = Datasets.readCalibration(file, reading.options());
    int width = counts.outputQubits();
    Device known = name == null ? Device.ideal(width, width) : Devices.read(name, width, width);
    try {
      Calibration calibration = Calibration.of(counts, known);
      ambiguities = calibration.ambiguities();
      return data.withDevice(calibration.device())
          .withWarnings(calibration.warnings())
          .withNotes(counts.notes());
    } catch (BadInputException e) {
      throw e.at("--calibration " + file + (name == null ? "" : " --device " + name));
    }
  }

  @Override
  public void assess(FitOutcome outcome, Terminal terminal) {
    Device device = outcome.request().data().device().orElse(null);
    if (device == null) {
      return;
    }
    outcome.put("device", Devices.object(device));
    String source = name == null ? "" : name;
    if (calibrationFile != null) {
      outcome.put("calibration", json(device, calibrationFile));
      source = calibrationFile + (name == null ? "" : " and " + name);
    }
    outcome.addDetail(DeviceSummary.of(device, source, ambiguities));
  }

  private Map<String, Object> json(Device device, Path file) {
    double[] zero = new double[device.outputQubits()];
    double[] one = new double[zero.length];
    for (int k = 0; k < zero.length; k++) {
      int qubit = k;
      zero[k] = device.standardError(each -> each.misread0(qubit));
      one[k] = device.standardError(each -> each.misread1(qubit));
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("file", file.toString());
    json.put("misread0Error", zero);
    json.put("misread1Error", one);
    json.put("ambiguities", ambiguities);
    return json;
  }
}
