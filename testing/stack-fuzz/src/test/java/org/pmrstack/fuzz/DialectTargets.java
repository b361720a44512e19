package org.pmrstack.fuzz;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.pmrstack.io.Format;
import org.pmrstack.io.Input;
import org.pmrstack.io.InputException;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.decode.InputDecoder;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.arib.OperatorAlias;
import org.pmrstack.l2.arib.OperatorMessage;
import org.pmrstack.l2.arib.SelectiveCall;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ServiceOptions;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.l2.nxdn.DataPacket;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.MessageTail;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.SiteType;
import org.pmrstack.l2.nxdn.StationId;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Timestamp;

/** The NXDN family's dialects, and DMR as a network carries it. */
final class DialectTargets {
  private static final CallHead HEAD = CallHead.of(CallHead.CallType.INDIVIDUAL, 1, 2);

  private DialectTargets() {}

  static void nxdn(byte[] input) throws IOException {
    Listener listener = new Listener();
    Bits whole = Bits.fromBytes(input);
    hear(listener, new DataPacket(HEAD, Cipher.CLEAR, whole), whole);
    Choices in = new Choices(input);
    StationId.Joiner stationId = new StationId.Joiner();
    OperatorAlias.Collector alias = new OperatorAlias.Collector();
    while (in.hasMore()) {
      Bits bits = in.bits(8 + 8 * in.below(22));
      NxdnMessage message =
          NxdnMessage.decode(bits, new Lich(in.below(128)), in.among(SiteType.values()));
      hear(listener, message, bits);
      MessageTail.of(message, bits).ifPresent(tail -> tail.after(message));
      Optional<OperatorMessage> operators = OperatorMessage.decode(bits);
      operators.ifPresent(pdu -> hear(listener, pdu, bits));
      SelectiveCall.decode(bits).ifPresent(pdu -> hear(listener, pdu, bits));
      if (message instanceof NxdnMessage.StationIdPart part) {
        stationId.accept(part).ifPresent(id -> hear(listener, id, id.toBits()));
      } else if (operators.orElse(null) instanceof OperatorMessage.OperatorAliasPart part) {
        alias.accept(part).ifPresent(name -> hear(listener, name, name.toBits()));
      }
    }
  }

  static List<byte[]> nxdnSeeds() {
    return List.of(
        "\6$GPRMC,134530,A,4807.500,N,01130.000,W,022.4,084.4,090324,,\r\n".getBytes(US_ASCII),
        HexFormat.of()
            .parseHex(
                "0000005edb000000001127180d983a083b6830"
                    + "000000008f0aa9013a0000000000000009fcff"),
        HexFormat.of().parseHex("0917c757514142313233000100" + "08e7051282a082a282a40100"));
  }

  static void dmrd(byte[] input) throws IOException {
    Listener listener = new Listener();
    ReadOptions options = ReadOptions.DEFAULT.withFormat(Format.DMRD);
    try (Input packets = Input.open(new ByteArrayInputStream(input), options)) {
      new InputDecoder(packets).run(entry -> listener.accept(entry.event()));
    } catch (InputException refused) {
      FileTargets.check(refused);
    }
  }

  /** A short call: bare, in pcap and in pcapng. */
  static List<byte[]> dmrdSeeds() {
    LinkControl call = new LinkControl.GroupVoiceUser(ServiceOptions.NONE, 9, 101);
    StringBuilder bare = new StringBuilder();
    StringBuilder pcap = new StringBuilder("d4c3b2a102000400" + "00".repeat(16));
    StringBuilder pcapng =
        new StringBuilder(
            "0a0d0d0a1c0000004d3c2b1a01000000ffffffffffffffff1c000000"
                + "010000001c000000010000000000000009000100030000001c000000");
    for (int i = 0; i <= Superframe.BURSTS; i++) {
      Bits burst =
          i == 0
              ? new DataBurst(Sync.MS_DATA, 1, call.toHeader()).encode()
              : Superframe.bursts(Sync.MS_VOICE, 1, call.toBits(), List.of()).get(i - 1).encode();
      String flags = i == 0 ? "21" : "0" + (i - 1);
      String packet = "444d52440" + i + "00006500000900000001" + flags + "00000007" + burst.toHex();
      bare.append(packet);
      pcap.append("00f15365000" + i + "0000" + "35000000".repeat(2) + packet);
      pcapng.append("06000000580000000000000090010000" + i + "0000000" + "35000000".repeat(2));
      pcapng.append(packet + "00000058000000");
    }
    return List.of(bytes(bare), Bytes.concat(bytes(pcap), bytes(bare)), bytes(pcapng));
  }

  private static byte[] bytes(CharSequence hex) {
    return HexFormat.of().parseHex(hex);
  }

  private static void hear(Listener listener, Pdu pdu, Bits payload) {
    pdu.toBits();
    Timestamp time = Timestamp.ofSample(0, 48_000);
    listener.accept(new Message(Channel.of(Protocol.NXDN48), time, pdu, payload, true));
  }
}
