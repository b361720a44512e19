package org.pmrstack.chip.mmdvm.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.mmdvm.verify.LoggedTraffic.Item;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Traffic;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.phy.Bits;

/** Walks through a log's frames and a recording's side by side, and notes where they part. */
final class FrameWalk {
  /** How many frames, on both sides together, are passed over to find the two alike again. */
  private static final int REACH = 48;

  /** The firmware's own slicer gets about 1 % of a clean NXDN signal wrong. */
  private static final int SLICER_BITS = 6;

  private final boolean reports;
  private final Map<String, Difference> differences = new LinkedHashMap<>();
  private int compared;
  private int bits;
  private int channelErrors;

  /** Makes a comparison of what a modem reported, or else of what it sent. */
  FrameWalk(boolean reports) {
    this.reports = reports;
  }

  void walk(List<Item> logged, List<AirItem> heard) {
    int l = 0;
    int h = 0;
    while (l < logged.size() || h < heard.size()) {
      int[] skips = nextAlike(logged.subList(l, logged.size()), heard.subList(h, heard.size()));
      part(logged.subList(l, l + skips[0]), heard.subList(h, h + skips[1]));
      l += skips[0];
      h += skips[1];
      if (l < logged.size() && h < heard.size() && alike(logged.get(l), heard.get(h))) {
        pair(logged.get(l++), heard.get(h++));
      }
    }
  }

  void add(Stage stage, String detail, @Nullable Item logged, @Nullable AirItem heard) {
    Difference.Where where =
        new Difference.Where(
            heard == null ? OptionalInt.empty() : OptionalInt.of(heard.number()),
            heard != null ? heard.frame().kind() : kindOf(logged),
            heard == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(heard.frame().time().seconds()),
            logged == null ? OptionalInt.empty() : logged.place().line());
    differences.merge(
        detail.replaceAll("\\d+", ""),
        new Difference(stage, detail, Optional.of(where), Optional.empty(), 1),
        (first, again) ->
            new Difference(stage, first.detail(), first.first(), first.field(), first.count() + 1));
  }

  Verdict verdict(List<String> notes) {
    return new Verdict(
        new ArrayList<>(differences.values()), List.of(), compared, bits, channelErrors, notes);
  }

  /** The frames to pass over in the log and in the recording; one of each if no pair is near. */
  private int[] nextAlike(List<Item> logged, List<AirItem> heard) {
    for (int sum = 0; sum <= REACH; sum++) {
      for (int l = Math.max(0, sum - heard.size() + 1); l <= sum && l < logged.size(); l++) {
        if (alike(logged.get(l), heard.get(sum - l))) {
          return new int[] {l, sum - l};
        }
      }
    }
    return new int[] {Math.min(1, logged.size()), Math.min(1, heard.size())};
  }

  private boolean alike(Item logged, AirItem heard) {
    return heard.matches(logged.traffic().bits(), reports ? SLICER_BITS : 0);
  }

  /** Takes the frames on each side that have no like on the other. */
  private void part(List<Item> logged, List<AirItem> heard) {
    List<Item> due = logged.stream().filter(item -> !item.optional()).toList();
    List<AirItem> found = heard.stream().filter(item -> !item.optional()).toList();
    List<Item> against = logged.size() == found.size() ? logged : due;
    for (int i = 0; i < Math.max(against.size(), found.size()); i++) {
      if (i >= found.size()) {
        String detail =
            reports ? "is reported and is not in the signal" : "was ordered and is not on air";
        add(reports ? Stage.REPORT : Stage.SEQUENCE, "a frame " + detail, against.get(i), null);
      } else if (i >= against.size()) {
        String detail =
            reports ? "is in the signal and is not reported" : "is on air and was not ordered";
        add(reports ? Stage.REPORT : Stage.SEQUENCE, "a frame " + detail, null, found.get(i));
      } else {
        compared++;
        int wrong = found.get(i).distance(against.get(i).traffic().bits());
        String detail = wrong + " bits differ from those " + (reports ? "reported" : "ordered");
        add(reports ? Stage.REPORT : Stage.FIELD, detail, against.get(i), found.get(i));
      }
    }
  }

  private void pair(Item logged, AirItem heard) {
    Traffic traffic = logged.traffic();
    Bits sent = traffic.bits();
    compared++;
    bits += sent.length();
    channelErrors += heard.received().distance(sent);
    int due = control(heard);
    if (reports && due >= 0 && (traffic.control() & ~Traffic.WHILE_IDLE) != due) {
      String detail = String.format("the control byte is %02X, not %02X", traffic.control(), due);
      add(Stage.REPORT, detail, logged, heard);
    }
  }

  /** That of a DMR burst with a sync word, which the host trusts; else -1. */
  private static int control(AirItem heard) {
    Object typed = heard.frame().typed().filter(any -> heard.frame().ok()).orElse(null);
    Object burst = typed instanceof OutboundBurst outbound ? outbound.burst() : typed;
    if (burst instanceof DataBurst data) {
      return Traffic.DATA_SYNC | data.payload().type().code();
    }
    return burst instanceof VoiceBurst voice && voice.centre() instanceof Sync
        ? Traffic.VOICE_SYNC
        : -1;
  }

  private static String kindOf(@Nullable Item logged) {
    return logged == null ? "frame" : logged.traffic().type().name().toLowerCase(Locale.ROOT);
  }
}
