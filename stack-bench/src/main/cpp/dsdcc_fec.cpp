// Times libdsdcc's FEC decoders on random codewords with two wrong bits each, and prints one
// "name<TAB>ns" line for each: the thread CPU time of one decode in the fastest of many passes.
#include <dsdcc/fec.h>
#include <dsdcc/nxdnconvolution.h>
#include <dsdcc/nxdncrc.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <random>
#include <vector>

namespace {

constexpr int kWords = 1024;
constexpr double kNsPerCode = 1e9;

std::mt19937 rng(1);

double cpuNs() {
  timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec * 1e9 + now.tv_nsec;
}

template <size_t N>
void addTwoErrors(std::array<unsigned char, N>& bits) {
  size_t first = rng() % N;
  bits[first] ^= 1;
  bits[(first + 1 + rng() % (N - 1)) % N] ^= 1;
}

// A driver that fed the library wrongly would time the wrong thing, so most words must decode.
template <typename Decode>
void report(const char* name, Decode decode) {
  double best = kNsPerCode;
  for (double end = cpuNs() + kNsPerCode, start; (start = cpuNs()) < end;) {
    int good = 0;
    for (int i = 0; i < kWords; i++) {
      good += decode(i);
    }
    best = std::min(best, (cpuNs() - start) / kWords);
    if (good < 0.9 * kWords) {
      std::fprintf(stderr, "%s: only %d of %d words decoded\n", name, good, kWords);
      std::exit(1);
    }
  }
  std::printf("%s\t%.1f\n", name, best);
}

template <typename Code, size_t N, size_t K>
void blockCode(const char* name) {
  Code code;
  std::vector<std::array<unsigned char, N>> words(kWords);
  for (auto& word : words) {
    std::array<unsigned char, K> data;
    std::generate(data.begin(), data.end(), [] { return rng() & 1; });
    code.encode(data.data(), word.data());
    addTwoErrors(word);
  }
  report(name, [&](int i) {
    auto word = words[i];  // The library corrects in place.
    return code.decode(word.data());
  });
}

// The library's FACCH1 class is private, so the bits are put in order here (NXDN TS 1-A 4.5.2.2)
// and handed to its Viterbi decoder and CRC. That decoder takes 0 and 2 for bits, 1 for an erasure.
void facch1() {
  std::array<int, 144> source;
  for (int sent = 0; sent < 144; sent++) {
    int kept = sent % 9 * 16 + sent / 9;
    source[sent] = kept / 3 * 4 + kept % 3 + (kept % 3 != 0);
  }
  DSDcc::CNXDNConvolution convolution;
  std::vector<std::array<unsigned char, 144>> words(kWords);
  for (auto& word : words) {
    unsigned char data[12] = {};
    unsigned char coded[24] = {};
    std::generate(data, data + 10, [] { return rng() & 0xFF; });
    DSDcc::CNXDNCRC::encodeCRC12(data, 80);
    convolution.encode(data, coded, 96);
    for (int sent = 0; sent < 144; sent++) {
      word[sent] = coded[source[sent] / 8] >> (7 - source[sent] % 8) & 1;
    }
    addTwoErrors(word);
  }
  report("facch1", [&](int i) {
    std::array<unsigned char, 200> levels = {};  // Its traceback needs four steps past the tail.
    std::fill_n(levels.begin(), 192, 1);
    for (int sent = 0; sent < 144; sent++) {
      levels[source[sent]] = 2 * words[i][sent];
    }
    convolution.start();
    for (size_t at = 0; at < levels.size(); at += 2) {
      convolution.decode(levels[at], levels[at + 1]);
    }
    unsigned char data[12] = {};
    convolution.chainback(data, 96);
    return DSDcc::CNXDNCRC::checkCRC12(data, 80);
  });
}

}  // namespace

int main() {
  blockCode<DSDcc::Golay_20_8, 20, 8>("golay-20-8");
  blockCode<DSDcc::QR_16_7_6, 16, 7>("qr-16-7");
  facch1();
}
