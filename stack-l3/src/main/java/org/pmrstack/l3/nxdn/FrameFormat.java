package org.pmrstack.l3.nxdn;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.phy.Bits;

/**
 * One thing that a frame can be: a LICH or RICH in some dialect, and what follows it.
 *
 * @param value the LICH's or RICH's seven bits
 * @param word its 16 bits before scrambling
 * @param kind the name under which such frames are reported
 * @param voiceHalves which of the halves, 0 and 1, carry voice
 */
record FrameFormat(
    Dialect dialect,
    int value,
    Bits word,
    String kind,
    List<CodedField> places,
    List<Integer> voiceHalves) {

  private static final List<FrameFormat> ALL = list();

  /** Every format of the dialects. Where two fit a frame equally well, the earlier one is taken. */
  static List<FrameFormat> all(Set<Dialect> dialects) {
    return ALL.stream().filter(format -> dialects.contains(format.dialect)).toList();
  }

  private static List<FrameFormat> list() {
    List<FrameFormat> formats = new ArrayList<>();
    for (int value = 0; value < 128; value++) {
      Lich lich = new Lich(value);
      boolean shared = lich.rfChannel() == Lich.RfChannel.RTCH_C;
      Lich.Content content = lich.content().orElse(null);
      if (content != null && content != Lich.Content.FACCH1_GUARD && (!shared || lich.outbound())) {
        formats.add(nxdn(lich, content));
      }
      if (content != null && content != Lich.Content.IDLE && shared) {
        formats.add(typeD(lich, content));
      }
    }
    Stream.of(Rich.values()).map(FrameFormat::dcr).forEach(formats::add);
    return List.copyOf(formats);
  }

  /** The LICH, for the dialects that have one. */
  Lich lich() {
    return new Lich(value);
  }

  boolean is(Lich.Content content) {
    return dialect != Dialect.DCR && lich().content().orElse(null) == content;
  }

  /** Whether the two halves are one message: a Type-D FACCH3 or UDCH2. */
  boolean joinsHalves() {
    return dialect == Dialect.TYPE_D && (is(Lich.Content.FACCH2) || is(Lich.Content.UDCH));
  }

  /** Whether the two halves may be one message sent twice. */
  boolean mayRepeatHalf() {
    return is(Lich.Content.SINGLE) || is(Lich.Content.FACCH1_FACCH1);
  }

  /** Whether some part of the frame has no code that could bear this format out. */
  boolean leavesUnchecked() {
    return (places.get(0) == CodedField.SACCH || places.get(0) == CodedField.SCCH)
        && places.size() + voiceHalves.size() < 3;
  }

  private static FrameFormat nxdn(Lich lich, Lich.Content content) {
    List<CodedField> places =
        switch (content) {
          case CAC -> List.of(CodedField.CAC);
          case LONG_CAC -> List.of(CodedField.LONG_CAC);
          case SHORT_CAC -> List.of(CodedField.SHORT_CAC);
          case FACCH2, UDCH -> List.of(CodedField.UDCH);

          default -> withFacch1s(CodedField.SACCH, content::half);
        };
    return of(Dialect.NXDN, lich, kind(content), places);
  }

  private static FrameFormat typeD(Lich lich, Lich.Content content) {
    String kind =
        switch (content) {
          case FACCH2 -> "facch3";
          case UDCH -> "udch2";
          default -> kind(content);
        };
    return of(Dialect.TYPE_D, lich, kind, withFacch1s(CodedField.SCCH, content::half));
  }

  private static FrameFormat dcr(Rich rich) {
    return new FrameFormat(
        Dialect.DCR,
        rich.value(),
        rich.encode(),
        rich.name().toLowerCase(Locale.ROOT),
        withFacch1s(CodedField.SACCH, rich::half),
        halves(half -> rich.half(half) == Half.Kind.VOICE));
  }

  private static FrameFormat of(Dialect dialect, Lich lich, String kind, List<CodedField> places) {
    return new FrameFormat(
        dialect, lich.value(), lich.encode(), kind, places, halves(lich::hasVoiceIn));
  }

  private static String kind(Lich.Content content) {
    return switch (content) {
      case SINGLE, FACCH1_FACCH1, FACCH1_GUARD -> "facch1";
      case VOICE_VOICE -> "voice";
      default -> content.name().toLowerCase(Locale.ROOT);
    };
  }

  private static List<CodedField> withFacch1s(CodedField slow, IntFunction<Half.Kind> kinds) {
    return Stream.concat(
            Stream.of(slow),
            halves(half -> kinds.apply(half) == Half.Kind.FACCH1).stream()
                .map(half -> half == 0 ? CodedField.FIRST_FACCH1 : CodedField.SECOND_FACCH1))
        .toList();
  }

  private static List<Integer> halves(Predicate<Integer> wanted) {
    return Stream.of(0, 1).filter(wanted).toList();
  }
}
