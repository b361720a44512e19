package org.pmrstack.cli.chip;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.ChipRadio;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Interruption;
import org.pmrstack.cli.common.NamedFiles;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.internal.JsonObjects;
import org.pmrstack.io.internal.OutputFile;
import org.pmrstack.io.voice.VoiceFiles;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** pmr chip listen. */
@Command(
    name = "listen",
    description = "Prints every call that a chip hears, and the messages to its addresses.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    footer = "  pmr chip listen /dev/ttyACM0 --chip mmdvm --frequency 433.45M --groups 9")
@SuppressWarnings("NullAway.Init")
final class ChipListenCommand implements Callable<Integer> {
  @Mixin LinkOptions link;

  @Option(
      names = "--source",
      paramLabel = "N",
      description = "Your own address. Any chip but an MMDVM transmits the answers asked of it.")
  @Nullable Integer source;

  @Option(names = "--groups", paramLabel = "N", split = ",", description = "Your groups.")
  int[] groups = {};

  @Mixin ChannelFlags channel;

  @Option(names = "--seconds", paramLabel = "S", description = "End after so long; else by Ctrl-C.")
  double seconds = Double.POSITIVE_INFINITY;

  @Option(names = "--calls", paramLabel = "N", description = "End after so many calls.")
  long calls = Long.MAX_VALUE;

  @Option(names = "--speech", paramLabel = "FILE", description = "Save all speech as an .amb file.")
  @Nullable Path speechFile;

  @Option(names = "--json", description = "Write one JSON object for each event.")
  boolean json;

  private final Terminal terminal;

  ChipListenCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Failure.require(seconds > 0 && calls > 0, "--seconds and --calls must be above 0");
    Failure.require(
        source != null || link.isMmdvm() || link.chip == null,
        "give --source: this chip answers what is sent to its address");
    RadioSettings settings =
        channel
            .settings(link, source == null ? 1 : source)
            .groups(groups)
            .muteUnmatched(false)
            .build();
    channel.tune(link, false);
    BlockingQueue<Map<String, Object>> news = new LinkedBlockingQueue<>();
    try (Interruption interruption = Interruption.arm(terminal);
        OutputFile amb = NamedFiles.create(speechFile, link.force);
        LogOutput log = link.openLog();
        Radio radio = link.open(settings, log)) {
      interruption.watch(radio::close);
      List<Received<VoiceFrame>> speech = Collections.synchronizedList(new ArrayList<>());
      // The driver's thread must not wait for whoever reads stdout.
      radio.addListener(
          event -> {
            news.add(describe(event, radio));
            if (amb != null && event instanceof RadioEvent.Speech words) {
              speech.add(words.voice());
            }
          });
      terminal.note("listening on " + link.name + "; Ctrl-C ends");
      printUntilTheEnd(news, interruption);
      if (amb != null) {
        VoiceFiles.writeAmb(List.copyOf(speech), amb.stream());
        amb.commit();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return 0;
  }

  private void printUntilTheEnd(BlockingQueue<Map<String, Object>> news, Interruption interruption)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    for (long ended = 0; ended < calls; ) {
      Map<String, Object> event = news.poll(50, TimeUnit.MILLISECONDS);
      print(event);
      ended += event != null && event.containsKey("ending") ? 1 : 0;
      if (news.isEmpty()
          && (interruption.happened() || (System.nanoTime() - start) / 1e9 > seconds)) {
        break;
      }
    }
  }

  private void print(@Nullable Map<String, Object> event) throws IOException {
    if (event == null || event.isEmpty()) {
      return;
    }
    if (json) {
      Map<String, Object> object = ChipJson.versioned();
      object.putAll(event);
      new JsonObjects(terminal.out()).write(object);
      return;
    }
    String values = event.entrySet().stream().skip(2).map(each -> " " + each).collect(joining());
    terminal.println(
        String.format(Locale.ROOT, "%9s  %-10s%s", event.get("time"), event.get("event"), values));
  }

  /** Empty for an event that is not shown. */
  private static Map<String, Object> describe(RadioEvent event, Radio radio) {
    if (event instanceof RadioEvent.IncomingCall call) {
      Map<String, Object> object = start("call_start", event, call.call());
      call.channel().code().ifPresent(code -> object.put("code", code));
      object.put("matched", call.matched());
      if (radio instanceof ChipRadio board) {
        board.rssi().ifPresent(rssi -> object.put("rssi", rssi));
      }
      return object;
    } else if (event instanceof RadioEvent.CallEnded ended) {
      Map<String, Object> object = start("call_end", event, ended.call());
      object.put("ending", ended.ending().name().toLowerCase(Locale.ROOT));
      return object;
    } else if (event instanceof RadioEvent.IncomingMessage message) {
      Map<String, Object> object = start("message", event, message.call());
      if (message.content() instanceof Content.Text text) {
        object.put("text", text.text());
      } else if (message.content() instanceof Content.Status status) {
        object.put("status", status.value());
      } else if (message.content() instanceof Content.Data data) {
        object.put("payload", data.octets().toHex());
      }
      return object;
    } else if (event instanceof RadioEvent.Fault fault) {
      Map<String, Object> object = start("fault", event, CallInfo.of(CallInfo.Service.VOICE));
      object.put("cause", fault.cause());
      return object;
    }
    return Map.of();
  }

  private static Map<String, Object> start(String kind, RadioEvent event, CallInfo call) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("event", kind);
    object.put("time", ChipJson.rounded(event.seconds()));
    call.source().ifPresent(address -> object.put("source", address));
    call.target().ifPresent(address -> object.put("target", address));
    call.group().ifPresent(isGroup -> object.put("group", isGroup));
    if (call.has(CallInfo.Flag.ENCRYPTED)) {
      object.put("encrypted", true);
    }
    return object;
  }
}
