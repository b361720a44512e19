package org.pmrstack.cli.lab;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.sim.CallExperiment;
import org.pmrstack.sim.Laboratory;
import org.pmrstack.sim.Modem;
import org.pmrstack.sim.Rate;
import org.pmrstack.sim.report.ColumnTable;
import org.pmrstack.sim.report.Curve;
import org.pmrstack.sim.report.Diagram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** pmr sim calls. */
@Command(
    name = "calls",
    description = "Measures the share of short calls identified, and of voice frames right.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr sim calls --ebn0 0:1:5 --plot calls.png",
      "  pmr sim calls --protocol nxdn48 --ebn0 8:3:20 --doppler-hz 5 --echo-symbols 0.4"
    })
@SuppressWarnings("NullAway.Init")
final class CallsCommand implements Callable<Integer> {
  private static final List<String> SYSTEMS =
      List.of("dmr-repeater", "dmr-handheld", "dpmr", "nxdn48", "nxdn96", "dcr", "t102");

  @Option(
      names = "--ebn0",
      required = true,
      paramLabel = "FROM:STEP:TO",
      converter = Sweep.Converter.class,
      description = "Eb/N0 in dB for each channel bit; a list such as 3,4.5 does too.")
  Sweep sweep;

  @Option(
      names = "--protocol",
      paramLabel = "P",
      split = ",",
      description =
          "dmr-repeater, dmr-handheld, dpmr, nxdn48, nxdn96, dcr or t102; by default all.")
  List<String> protocols = List.of();

  @Option(names = "--calls", paramLabel = "N", description = "Calls at each point (60).")
  int calls = 60;

  @Option(names = "--seed", paramLabel = "N", description = "Picks the calls and the noise (1).")
  long seed = 1;

  @Option(names = "--threads", paramLabel = "N", description = "By default one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Mixin ModemOptions air;
  @Mixin RowFormat format;
  @Mixin PlotOptions plot;

  private final Terminal terminal;
  private final List<Map<String, Object>> rows = new ArrayList<>();
  private final List<Curve> identified = new ArrayList<>();
  private final List<Curve> voice = new ArrayList<>();

  CallsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    format.check();
    // What is left of a modem's description without its waveform is the same for all systems.
    String channel = air.modem(Protocol.DMR).description().replaceFirst(".* input=", "input=");
    try (PlotOptions.Pictures pictures = plot.open()) {
      for (String system : systems()) {
        measure(system);
      }
      ColumnTable table = new ColumnTable(rows);
      List<String> main =
          table.columns().stream().filter(c -> !c.startsWith("voice_share_")).toList();
      Map<String, Object> common = new LinkedHashMap<>(Map.of("channel", channel));
      common.put("seed", seed);
      format.lines(table, main, common).forEach(terminal::println);
      Diagram diagram =
          new Diagram(
              calls + " short calls a point, " + channel,
              "Eb/N0 for each channel bit, dB",
              false,
              List.of(
                  new Diagram.Panel("Calls identified", identified),
                  new Diagram.Panel("Voice frames right", voice)));
      pictures.draw(diagram::png, diagram::svg);
    }
    return 0;
  }

  private List<String> systems() {
    List<String> chosen = new ArrayList<>();
    for (String given : protocols) {
      String id = given.toLowerCase(Locale.ROOT);
      List<String> named =
          SYSTEMS.stream().filter(name -> name.equals(id) || name.startsWith(id + "-")).toList();
      Failure.require(
          !named.isEmpty(),
          "--protocol is one of " + String.join(", ", SYSTEMS) + "; not " + given);
      chosen.addAll(named);
    }
    return chosen.isEmpty() ? SYSTEMS : chosen.stream().distinct().toList();
  }

  private void measure(String system) throws IOException, InterruptedException {
    Protocol protocol = Protocol.valueOf(system.replaceFirst("-.*", "").toUpperCase(Locale.ROOT));
    Modem modem = air.modem(protocol);
    CallExperiment experiment =
        new CallExperiment(protocol, system.endsWith("repeater"), modem, calls, seed);
    Laboratory laboratory =
        new Laboratory()
            .threads(threads)
            .progress(
                share -> terminal.status(system + ": " + (int) (100 * share) + " % simulated"));
    List<Curve.Dot> callDots = new ArrayList<>();
    List<Curve.Dot> voiceDots = new ArrayList<>();
    for (CallExperiment.Score score : laboratory.runCalls(experiment, sweep.ebn0Db())) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("protocol", system);
      row.put("ebn0_db", score.ebn0Db());
      row.put("calls", score.calls());
      row.put("identified", score.identified());
      callDots.add(put(row, "share", score.ebn0Db(), score.identifiedRate()));
      row.put("invented", score.invented());
      row.put("voice_frames", score.voiceFrames());
      row.put("voice_right", score.voiceRight());
      voiceDots.add(put(row, "voice_share", score.ebn0Db(), score.voiceRightRate()));
      rows.add(row);
    }
    identified.add(new Curve(system, identified.size(), Curve.Style.MEASURED, callDots));
    voice.add(new Curve(system, voice.size(), Curve.Style.MEASURED, voiceDots));
  }

  private static Curve.Dot put(Map<String, Object> row, String name, double ebn0Db, Rate rate) {
    row.put(name, rate.value());
    row.put(name + "_low", rate.low());
    row.put(name + "_high", rate.high());
    return new Curve.Dot(ebn0Db, rate.value(), rate.low(), rate.high());
  }
}
