package org.pmrstack.cli.lab;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.sim.Decoder;
import org.pmrstack.sim.report.ColumnTable;

/**
 * Gives several decoders the same blocks. Nobody knows what was sent, so an answer is judged by
 * whether another decoder stood by a likelier codeword.
 */
final class DecoderContest {
  private static final int BATCH_SIZE = 1024;

  private final Code code;
  private final List<Entrant> entrants;
  private final List<SoftBits> batch = new ArrayList<>();
  private long blocks;

  private static final class Entrant {
    final String label;
    final Decoder decoder;
    long likeliest;
    long beaten;

    Entrant(Decoders.Choice choice) {
      label = choice.label();
      decoder = choice.instances().get();
    }
  }

  DecoderContest(Code code, List<Decoders.Choice> decoders) {
    this.code = code;
    entrants = decoders.stream().map(Entrant::new).toList();
  }

  void add(SoftBits block) {
    batch.add(block);
    if (batch.size() == BATCH_SIZE) {
      judgeBatch();
    }
  }

  /** One row for each decoder. */
  ColumnTable finish() {
    if (!batch.isEmpty()) {
      judgeBatch();
    }
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Entrant entrant : entrants) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("decoder", entrant.label);
      row.put("blocks", blocks);
      row.put("likeliest", entrant.likeliest);
      row.put("beaten", entrant.beaten);
      row.put("gave_up", blocks - entrant.likeliest - entrant.beaten);
      rows.add(row);
    }
    return new ColumnTable(rows);
  }

  private void judgeBatch() {
    List<SoftBits> received = List.copyOf(batch);
    List<List<Decoded>> answers =
        entrants.stream().map(entrant -> entrant.decoder.decodeBatch(code, received)).toList();
    for (int block = 0; block < received.size(); block++) {
      double[] agreements = new double[entrants.size()];
      double best = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < agreements.length; i++) {
        agreements[i] = agreement(answers.get(i).get(block), received.get(block));
        best = Math.max(best, agreements[i]);
      }
      for (int i = 0; i < agreements.length; i++) {
        if (answers.get(i).get(block).ok()) {
          entrants.get(i).likeliest += agreements[i] == best ? 1 : 0;
          entrants.get(i).beaten += agreements[i] < best ? 1 : 0;
        }
      }
    }
    blocks += batch.size();
    batch.clear();
  }

  private double agreement(Decoded answer, SoftBits received) {
    if (!answer.ok()) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = 0;
    for (float llr : received.xor(code.encode(answer.data())).toArray()) {
      sum += llr;
    }
    return sum;
  }
}
