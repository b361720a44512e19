package org.pmrstack.cli.encode;

import static org.pmrstack.cli.common.Failure.require;

import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.FmOptions;
import org.pmrstack.io.Format;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.FfskRate;
import org.pmrstack.phy.analog.FmTransmitter;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.Mpt1327;
import org.pmrstack.phy.analog.SelcallSet;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin: the flags that describe an analogue call. */
@SuppressWarnings("NullAway.Init")
final class AnalogOptions {
  /** Time for a receiver's squelch to open before the signalling. */
  private static final int LEAD_MILLIS = 300;

  private static final int GAP_MILLIS = 100;

  @Option(names = "--ctcss", paramLabel = "HZ", description = "Analogue: a tone, such as 88.5.")
  @Nullable Double ctcssHz;

  @Option(
      names = "--dcs",
      paramLabel = "CODE",
      description = "Analogue: a code, such as 023, or 023I inverted.")
  @Nullable String dcs;

  @Option(names = "--selcall", paramLabel = "DIGITS", description = "Analogue: Selcall digits.")
  @Nullable String selcall;

  @Option(
      names = "--selcall-set",
      paramLabel = "SET",
      description = "ccir (the default), eea, eia, zvei1 or zvei2.")
  SelcallSet selcallSet = SelcallSet.CCIR;

  @Option(names = "--dtmf", paramLabel = "KEYS", description = "Analogue: 0-9, A-D, * and #.")
  @Nullable String dtmf;

  @Option(
      names = "--mpt1327",
      paramLabel = "HEX",
      split = ",",
      description = "Analogue: codewords, each as 12 hex digits of data or all its 16.")
  @Nullable List<String> codewords;

  @Option(names = "--ffsk-2400", description = "Send the codewords at 2400 bit/s, not 1200.")
  boolean fast;

  @Mixin FmOptions fm;

  /** Refuses flags that belong to the other kind of call. */
  void check(CallOptions call, Format format) {
    if (call.protocol != Protocol.ANALOG) {
      require(
          ctcssHz == null && dcs == null && !hasInBand() && !fast && !fm.isGiven(),
          "tones and FM settings are for --protocol analog");
      return;
    }
    require(call.speech.scrambler.key().isEmpty(), "analogue FM takes --inversion, not a key");
    require(
        format != Format.DIBITS && format != Format.BURSTS,
        "analogue FM has no symbols; write wav");
    require(
        Stream.of(
                    call.source,
                    call.target,
                    call.callSign,
                    call.text,
                    call.slot,
                    call.alias,
                    call.position)
                .allMatch(Objects::isNull)
            && !(call.group || call.repeater || call.emergency || call.code != 1),
        "an analogue call has no addresses, code or text; see --ctcss, --dcs and --selcall");
  }

  /** Sends the signalling and then the speech, which is a test tone if nothing else is sent. */
  void send(CallOptions call, SampleKind kind, double rateHz, SampleSink air) {
    FmTransmitter radio = settings(kind, rateHz).build(air);
    if (hasInBand()) {
      sendInBand(radio);
    }
    if (call.speech.file != null) {
      require(call.seconds == null, "--voice sets the length; leave --seconds out");
      SpeechOptions.read(call.speech.file, radio::sendSpeech);
    } else if (call.seconds != null || !hasInBand()) {
      sendTestTone(radio, call.lengthSeconds());
    }
    radio.end();
  }

  private boolean hasInBand() {
    return selcall != null || dtmf != null || codewords != null;
  }

  private FmTransmitter.Builder settings(SampleKind kind, double rateHz) {
    require(ctcssHz == null || dcs == null, "give --ctcss or --dcs, not both");
    FmTransmitter.Builder settings = FmTransmitter.builder(kind, rateHz).voice(fm.voice());
    if (ctcssHz != null) {
      return settings.subAudio(new Ctcss(ctcssHz));
    }
    return dcs == null ? settings : settings.subAudio(Dcs.parse(dcs));
  }

  private void sendInBand(FmTransmitter radio) {
    radio.pause(LEAD_MILLIS);
    if (selcall != null) {
      radio.sendSelcall(selcallSet, selcall);
      radio.pause(GAP_MILLIS);
    }
    if (dtmf != null) {
      radio.sendDtmf(dtmf);
    }
    if (codewords != null) {
      long[] words = codewords.stream().mapToLong(AnalogOptions::codeword).toArray();
      radio.sendFfsk(
          fast ? FfskRate.BPS_2400 : FfskRate.BPS_1200,
          Mpt1327.message(Mpt1327.CONTROL_SYNC, words));
      radio.pause(GAP_MILLIS);
    }
  }

  private static long codeword(String hex) {
    require(hex.matches("\\p{XDigit}{12}|\\p{XDigit}{16}"), "--mpt1327 takes 12 or 16 hex digits");
    long codeword = Mpt1327.codeword(HexFormat.fromHexDigitsToLong(hex, 0, 12));
    require(
        hex.length() == 12 || codeword == HexFormat.fromHexDigitsToLong(hex),
        hex + " fails its check; give its first 12 digits alone");
    return codeword;
  }

  /** The standard test modulation: 1 kHz at 60 % of the peak deviation. */
  private static void sendTestTone(FmTransmitter radio, double seconds) {
    float[] tone = new float[FmVoice.RATE_HZ];
    for (int i = 0; i < tone.length; i++) {
      tone[i] = (float) (0.6 * Math.sin(2 * Math.PI * 1000 * i / FmVoice.RATE_HZ));
    }
    for (long left = Math.round(seconds * FmVoice.RATE_HZ); left > 0; left -= tone.length) {
      radio.sendSpeech(tone, 0, (int) Math.min(left, tone.length));
    }
  }
}
