// Runs libdsdcc's DMR receiver over 48 kHz s16 audio that is held in memory, with no vocoder.
// Each line on stdin starts one pass. The answer is the number of voice frames that it gave.
#include <dsdcc/dsd_decoder.h>

#include <cstdio>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

int main(int argc, char** argv) {
  FILE* file = argc == 2 ? std::fopen(argv[1], "rb") : nullptr;
  if (!file) {
    std::cerr << "usage: dsdcc_receiver FILE.s16\n";
    return 2;
  }
  std::vector<short> audio;
  short block[4096];
  for (size_t count; (count = std::fread(block, sizeof(short), 4096, file)) > 0;) {
    audio.insert(audio.end(), block, block + count);
  }

  auto decoder = std::make_unique<DSDcc::DSDDecoder>();
  decoder->setQuiet();
  decoder->setLogVerbosity(0);
  decoder->enableMbelib(false);
  decoder->setDecodeMode(DSDcc::DSDDecoder::DSDDecodeNone, true);
  decoder->setDecodeMode(DSDcc::DSDDecoder::DSDDecodeDMR, true);

  for (std::string line; std::getline(std::cin, line);) {
    long frames = 0;
    for (short sample : audio) {
      decoder->run(sample);
      if (decoder->mbeDVReady1()) {
        decoder->resetMbeDV1();
        frames++;
      }
      if (decoder->mbeDVReady2()) {
        decoder->resetMbeDV2();
        frames++;
      }
    }
    std::cout << frames << std::endl;
  }
}
