package org.chifit.io.interop;

import java.util.ArrayList;
import java.util.List;
import org.chifit.io.config.ConfigNode;

/**
 * One experiment's share of a record. Batch, parallel and mitigated experiments nest their parts'
 * metadata, to any depth.
 *
 * @param name the indices of {@code child_data} that lead to it, as in 1.0; the two parts of a
 *     mitigated experiment both have its name, and an experiment on its own has none
 * @param clbits the record's bit for each of its own; empty if they are the same
 * @param qubits the device's qubits, where a parallel experiment lists them
 */
record QiskitPart(String name, ConfigNode metadata, List<Integer> clbits, List<Integer> qubits) {
  static List<QiskitPart> of(ConfigNode metadata) {
    List<QiskitPart> parts = new ArrayList<>();
    new QiskitPart("", metadata, List.of(), List.of()).collect(parts);
    return parts;
  }

  private void collect(List<QiskitPart> parts) {
    if (metadata.find("composite_metadata").isEmpty()) {
      parts.add(this);
      return;
    }
    List<ConfigNode> children = metadata.get("composite_metadata").list();
    if (entries("composite_index").size() != children.size()) {
      throw metadata.refusal(
          "composite_index must number each entry of composite_metadata; dump data() unchanged, or"
              + " the tomography alone from child_data(i).data()");
    }
    boolean mitigated =
        metadata.find("experiment_type").filter(t -> t.text().startsWith("Mitigated")).isPresent();
    for (int i = 0; i < children.size(); i++) {
      int index = entries("composite_index").get(i).integer();
      List<Integer> bits = integers("composite_clbits", i).stream().map(this::bit).toList();
      List<Integer> own = integers("composite_qubits", i);
      new QiskitPart(
              mitigated ? name : name + (name.isEmpty() ? "" : ".") + index,
              children.get(i),
              bits.isEmpty() ? clbits : bits,
              own.isEmpty() ? qubits : own)
          .collect(parts);
    }
  }

  private List<ConfigNode> entries(String key) {
    return QiskitFormat.given(metadata, key).map(ConfigNode::list).orElse(List.of());
  }

  private List<Integer> integers(String key, int child) {
    List<ConfigNode> lists = entries(key);
    if (!lists.isEmpty() && child >= lists.size()) {
      throw metadata.refusal(key + " needs a list for each entry of composite_metadata");
    }
    return lists.isEmpty()
        ? List.of()
        : lists.get(child).list().stream().map(ConfigNode::integer).toList();
  }

  /** Where one of its classical bits stands in the record's keys, counted from the right. */
  int bit(int own) {
    if (clbits.isEmpty()) {
      return own;
    }
    if (own < 0 || own >= clbits.size() || clbits.get(own) < 0) {
      throw metadata.refusal("composite_clbits has no place for bit " + own);
    }
    return clbits.get(own);
  }

  /** What it is, for a list to choose from. */
  String description() {
    return name
        + (metadata.find("m_idx").isEmpty()
            ? " (a calibration"
            : QiskitFormat.given(metadata, "p_idx").isPresent() ? " (a process" : " (a state")
        + (qubits.isEmpty() ? ")" : " on qubits " + qubits + ")");
  }
}
