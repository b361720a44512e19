package org.pmrstack.fuzz;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.pmrstack.l3.event.Protocol;

/** The parsers under test. Each must take any bytes, and throw only what it promises to. */
enum Target {
  RECORDINGS(FileTargets::recording, Seeds::recordings),
  SIGMF(FileTargets::sigmf, Seeds::sigmf),
  NAMES(FileTargets::name, Seeds::names),
  SYMBOLS(FileTargets::symbols, Seeds::symbols),
  VOICE(FileTargets::voice, Seeds::voice),
  CALL_LOG(FileTargets::callLog, Seeds::callLog),
  TABLES(FileTargets::tables, Seeds::tables),
  RESULTS(FileTargets::results, Seeds::results),
  FEC_LINES(FileTargets::fecLines, Seeds::fecLines),
  SAMPLES(AirTargets::samples, Seeds::random),
  DMR(input -> AirTargets.frames(Protocol.DMR, input), Seeds::random),
  DMR_DATA(AirTargets::dmrData, Seeds::dmrData),
  DMR_MAKERS(DmrMakersTarget::messages, Seeds::random),
  DMR_MAKERS_CALLS(DmrMakersTarget::calls, Seeds::random),
  DPMR(input -> AirTargets.frames(Protocol.DPMR, input), Seeds::random),
  NXDN(input -> AirTargets.frames(Protocol.NXDN48, input), Seeds::random),
  PDUS(PduTarget::run, Seeds::random),
  NXDN_DIALECTS(DialectTargets::nxdn, DialectTargets::nxdnSeeds),
  DMRD(DialectTargets::dmrd, DialectTargets::dmrdSeeds),
  RADIOS(AirTargets::radio, Seeds::random),
  CHIP_LOGS(ChipTargets::log, Seeds::chipLogs),
  CHIP_EMULATOR(ChipTargets::emulator, Seeds::packets),
  CHIP_DRIVER(ChipTargets::driver, Seeds::packets),
  EXPECTATIONS(OracleTargets::expectation, OracleTargets::expectations),
  CHECK(OracleTargets::check, OracleTargets::symbols),
  MMDVM_LOGS(MmdvmTargets::log, MmdvmTargets::logs),
  MMDVM_EMULATOR(MmdvmTargets::emulator, () -> MmdvmTargets.frames("host")),
  MMDVM_DRIVER(MmdvmTargets::driver, () -> MmdvmTargets.frames("modem")),
  SPI_EMULATOR(SpiTargets::emulator, Seeds::random),
  SPI_DRIVER(SpiTargets::driver, Seeds::random),
  SPI_FILES(SpiTargets::files, SpiTargets::fileSeeds),
  AMBE3000(ChipTargets::vocoder, Seeds::vocoder);

  interface Parser {
    void run(byte[] input) throws IOException;
  }

  interface Examples {
    List<byte[]> make() throws IOException;
  }

  private final Parser parser;
  private final Examples examples;

  Target(Parser parser, Examples examples) {
    this.parser = parser;
    this.examples = examples;
  }

  static Target named(String id) {
    return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  void run(byte[] input) throws IOException {
    parser.run(input);
  }

  /** Inputs from which to start. */
  List<byte[]> seeds() throws IOException {
    return examples.make();
  }
}
