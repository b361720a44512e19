package example;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.live.LiveReader;
import org.pmrstack.io.live.Tuning;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.follow.SdrTuner;
import org.pmrstack.l3.follow.TrunkFollower;

/** Follows a trunked site: a made-up one, or with arguments one that rtl_tcp hears. */
public final class Main {
  private static final double DONGLE_RATE_HZ = 1_024_000;

  private Main() {}

  public static void main(String[] args) throws IOException {
    if (args.length == 0) {
      DemoSite site = new DemoSite();
      follow(site, site, DemoSite.CONTROL_HZ, DemoSite.CHANNELS);
    } else if (args.length == 1) {
      System.err.println("usage: example.Main [HOST CONTROL_HZ [CHANNEL=HZ]...]");
      System.exit(2);
    } else {
      Map<Integer, Long> channels = new HashMap<>();
      for (int i = 2; i < args.length; i++) {
        String[] parts = args[i].split("=", 2);
        channels.put(Integer.valueOf(parts[0]), Long.valueOf(parts[1]));
      }
      long controlHz = Long.parseLong(args[1]);
      try (LiveReader dongle =
          LiveReader.rtlTcpBand(
              new InetSocketAddress(args[0], LiveReader.RTL_TCP_PORT),
              Tuning.of(controlHz),
              ReadOptions.DEFAULT.withSampleRateHz(DONGLE_RATE_HZ))) {
        follow(dongle, dongle.tuner().orElseThrow(), controlHz, channels);
      }
    }
  }

  private static void follow(
      SampleReader iq, SdrTuner tuner, long controlHz, Map<Integer, Long> channels)
      throws IOException {
    Screen screen = new Screen();
    TrunkFollower.Builder settings =
        TrunkFollower.ofSite(controlHz)
            .sampleRateHz(iq.sampleRateHz())
            .receivers(Receiver.builder().meterTap(screen::showMeter));
    channels.forEach(settings::mapChannel);
    TrunkFollower follower = settings.build(tuner, screen::show);
    float[] block = new float[8192];
    for (int count; (count = iq.read(block)) >= 0; ) {
      follower.push(block, 0, count);
    }
    follower.flush();
  }
}
