// The Synthesis ToolKit's strings, inlined into a mono mix in both loop orders.
#include "tests/bench/bench.h"

#include <stk/Plucked.h>
#include <stk/StifKarp.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <deque>
#include <vector>

namespace
{

template <class String> class Bank
{
public:
  static void* open(const Workload* workload)
  {
    stk::Stk::setSampleRate(BENCH_RATE);
    auto* bank = new Bank;
    for (int i = 0; i < workload->voices; ++i) {
      const double frequency = 440.0 * std::exp2((workload_key(workload, i) - 69) / 12.0);
      // The shortest delay line that holds the note is the kindest to the cache.
      bank->strings.emplace_back(0.95 * frequency);
      bank->voices.push_back({&bank->strings.back(), frequency});
    }
    std::srand(1); // STK plucks with rand(), which it has just seeded from the clock.
    return bank;
  }

  static void pluck(void* bank)
  {
    for (const Voice& voice : static_cast<Bank*>(bank)->voices) {
      voice.string->noteOn(voice.frequency, 0.8);
    }
  }

  // The qualified calls skip virtual dispatch, so that tick() is inlined.
  static void render_by_voice(void* bank, float* out, uint32_t frames)
  {
    std::fill_n(out, frames, 0.0F);
    for (const Voice& voice : static_cast<Bank*>(bank)->voices) {
      for (uint32_t n = 0; n < frames; ++n) {
        out[n] += static_cast<float>(voice.string->String::tick());
      }
    }
  }

  static void render_by_frame(void* bank, float* out, uint32_t frames)
  {
    for (uint32_t n = 0; n < frames; ++n) {
      double sum = 0.0;
      for (const Voice& voice : static_cast<Bank*>(bank)->voices) {
        sum += voice.string->String::tick();
      }
      out[n] = static_cast<float>(sum);
    }
  }

  static void close(void* bank)
  {
    delete static_cast<Bank*>(bank);
  }

private:
  struct Voice {
    String* string;
    double frequency;
  };

  std::deque<String> strings; // STK objects register their addresses, so they must not move.
  std::vector<Voice> voices;
};

using Plucked = Bank<stk::Plucked>;
using StifKarp = Bank<stk::StifKarp>;

} // namespace

const Synth stk_plucked_by_voice = {"STK `Plucked`, by voice", Plucked::open, Plucked::pluck,
                                    Plucked::render_by_voice, Plucked::close};
const Synth stk_plucked_by_frame = {"STK `Plucked`, by frame", Plucked::open, Plucked::pluck,
                                    Plucked::render_by_frame, Plucked::close};
const Synth stk_stifkarp_by_voice = {"STK `StifKarp`, by voice", StifKarp::open, StifKarp::pluck,
                                     StifKarp::render_by_voice, StifKarp::close};
const Synth stk_stifkarp_by_frame = {"STK `StifKarp`, by frame", StifKarp::open, StifKarp::pluck,
                                     StifKarp::render_by_frame, StifKarp::close};
