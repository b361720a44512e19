package org.pmrstack.phy.analog.rx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pmrstack.phy.analog.rx.Air.RATE_HZ;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.FfskRate;
import org.pmrstack.phy.analog.Mpt1327;
import org.pmrstack.phy.analog.SelcallSet;
import org.pmrstack.phy.analog.SubAudio;
import org.pmrstack.testkit.Vectors;

class SignallingTest {
  private final Random random = new Random(8);

  @Test
  void everyStandardToneIsNamedAndReleasedByItsTail() {
    for (Ctcss tone : Ctcss.STANDARD) {
      assertThat(Log.of(call(tone, 400)).lines).containsExactly(tone.text(), "released");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {60, 150, 169.6, 260})
  void anyOtherToneIsMeasured(double hz) {
    Ctcss tone = new Ctcss(hz);
    assertThat(Log.of(call(tone, 2000)).lines).containsExactly(tone.text(), "released");
  }

  @ParameterizedTest
  @ValueSource(ints = {120, 180, 240})
  void aShortTailReleases(int degrees) {
    float[] tail = Air.addTone(new float[RATE_HZ * 80 / 1000], 100, 0.04, Math.toRadians(degrees));
    float[] audio = Air.concat(Air.tone(100, 0.04, RATE_HZ), tail, noise(RATE_HZ));
    assertThat(Log.of(audio).lines).containsExactly("100.0", "released");
  }

  @Test
  void aToneSurvivesADropOutAndIsLostWithItsCarrier() {
    float[] audio = Air.tone(123, 0.04, 3 * RATE_HZ);
    System.arraycopy(noise(1280), 0, audio, RATE_HZ, 1280);
    assertThat(Log.of(Air.concat(audio, noise(RATE_HZ))).lines).containsExactly("123.0", "lost");
  }

  @Test
  void everyListedCodeIsFoundInBothPolaritiesAndReleasedByItsTurnOff() {
    for (Dcs code : Dcs.STANDARD) {
      assertThat(Log.of(call(code, 320)).lines).containsExactly(code.text(), "released");
    }
    for (Dcs code : Dcs.EXTENDED) {
      Dcs inverse = new Dcs(code.code(), true);
      assertThat(Log.of(call(inverse, 320)).lines)
          .hasSize(2)
          .first()
          .matches(name -> Dcs.parse(name).matches(inverse));
    }
  }

  @Test
  void publishedBitsAreReadAsSquareWavesWithAnOffset() {
    for (Vectors.Row row : Vectors.rows("analog/dcs.tsv")) {
      float[] audio = new float[RATE_HZ];
      for (int i = 0; i < audio.length; i++) {
        audio[i] = row.text("bits").charAt((int) (i * 134.3 / RATE_HZ) % 23) == '1' ? 900 : 700;
      }
      assertThat(Log.of(audio).lines).containsExactly(row.text("code"));
    }
  }

  @Test
  void aWeakCodeIsFoundOverSeveralWords() {
    float[] audio = Air.audio(Dcs.parse("754"), radio -> radio.pause(4000));
    assertThat(Log.of(Air.noisy(audio, 0.2, random)).lines).containsExactly("754");
  }

  @Test
  void dtmfKeysAreJoinedUntilASecondPasses() {
    float[] audio =
        Air.audio(
            radio -> {
              radio.sendDtmf("1123a*#");
              radio.pause(1100);
              radio.sendDtmf("0");
            });
    assertThat(Log.of(Air.noisy(audio, 0.025, random)).lines)
        .containsExactly("dtmf 1123A*#", "dtmf 0");
  }

  @ParameterizedTest
  @EnumSource
  void selcallIsReadInEverySetWithoutBeingTold(SelcallSet set) {
    for (String digits : new String[] {"12345", "67890", "22222", "90011", "1B2B3"}) {
      float[] audio =
          Air.audio(
              new Ctcss(254.1),
              radio -> {
                radio.pause(300 + random.nextInt(5));
                radio.sendSelcall(set, digits);
                radio.pause(100);
              });
      assertThat(Log.of(Air.noisy(audio, 0.03, random)).lines)
          .containsExactly("254.1", "selcall " + digits);
    }
  }

  @ParameterizedTest
  @EnumSource
  void codewordsAreReadAfterEitherSyncAndABadOneIsNot(FfskRate rate) {
    long address = 0xFFAAAC01B0048335L;
    long data = Mpt1327.codeword(0x12AAC4D75678L);
    for (int i = 0; i < 20; i++) {
      float[] audio =
          Air.audio(
              radio -> {
                radio.sendFfsk(rate, Mpt1327.message(Mpt1327.CONTROL_SYNC, address, data));
                radio.pause(100 + random.nextInt(5));
                radio.sendFfsk(rate, Mpt1327.message(Mpt1327.TRAFFIC_SYNC, address, data ^ 4));
                radio.pause(20);
              });
      audio = Air.concat(noise(400 + i), Air.noisy(audio, 0.015, random));
      assertThat(Log.of(audio).lines)
          .containsExactly("ffaaac01b0048335", "%016x".formatted(data), "ffaaac01b0048335");
    }
  }

  @Test
  void noiseSilenceAndASteadyLevelRaiseNothing() {
    float[] level = new float[2 * RATE_HZ];
    Arrays.fill(level, 0.3f);
    float[] audio = Air.concat(noise(60 * RATE_HZ), new float[2 * RATE_HZ], level);
    assertThat(Log.of(audio).lines).isEmpty();
  }

  private float[] noise(int count) {
    return Air.noisy(new float[count], 0.25, random);
  }

  private float[] call(SubAudio signal, int millis) {
    float[] audio =
        Air.audio(
            signal,
            radio -> {
              radio.pause(millis);
              radio.end();
            });
    return Air.concat(audio, noise(RATE_HZ / 2));
  }
}
