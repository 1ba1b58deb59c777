// The strings of ks.dsp in a mono mix: one object for each voice, or one for the whole chord.
#include "tests/bench/bench.h"

#include <faust/dsp/dsp.h>
#include <faust/gui/MapUI.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <string>
#include <vector>

dsp* new_ks64();
dsp* new_ks128();
dsp* new_ks256();
dsp* new_ks512();
dsp* new_ks1024();
dsp* new_ks_chord();

namespace
{

constexpr int chord_first_key = 40;

struct Bank {
  std::vector<std::unique_ptr<dsp>> parts;
  std::vector<float*> gates;
};

double frequency_of(int key)
{
  return 440.0 * std::exp2((key - 69) / 12.0);
}

dsp* new_shortest_string(int key)
{
  const std::array<dsp* (*)(), 5> makers = {new_ks64, new_ks128, new_ks256, new_ks512, new_ks1024};
  const double rail = BENCH_RATE / frequency_of(key) / 2.0 + 3.0;
  return makers.at(static_cast<size_t>(std::max(0.0, std::ceil(std::log2(rail / 64.0)))))();
}

void add_part(Bank* bank, dsp* part)
{
  part->init(BENCH_RATE);
  bank->parts.emplace_back(part);
}

// Tunes one string of the last part.
void add_voice(Bank* bank, int string, int key)
{
  MapUI controls;
  bank->parts.back()->buildUserInterface(&controls);
  *controls.getParamZone("freq" + std::to_string(string)) = static_cast<float>(frequency_of(key));
  bank->gates.push_back(controls.getParamZone("gate" + std::to_string(string)));
}

void* open_voices(const Workload* workload)
{
  auto* bank = new Bank;
  for (int i = 0; i < workload->voices; ++i) {
    add_part(bank, new_shortest_string(workload_key(workload, i)));
    add_voice(bank, 0, workload_key(workload, i));
  }
  return bank;
}

void* open_chord(const Workload* workload)
{
  auto* bank = new Bank;
  add_part(bank, new_ks_chord());
  for (int i = 0; i < workload->voices; ++i) {
    add_voice(bank, workload_key(workload, i) - chord_first_key, workload_key(workload, i));
  }
  return bank;
}

void set_gates(void* bank, float value)
{
  for (float* gate : static_cast<Bank*>(bank)->gates) {
    *gate = value;
  }
}

void pluck(void* bank)
{
  set_gates(bank, 1.0F);
}

void render(void* bank, float* out, uint32_t frames)
{
  const auto& parts = static_cast<Bank*>(bank)->parts;
  parts.front()->compute(static_cast<int>(frames), nullptr, &out);
  for (size_t i = 1; i < parts.size(); ++i) {
    std::array<float, BENCH_BLOCK> samples;
    float* channel = samples.data();
    parts[i]->compute(static_cast<int>(frames), nullptr, &channel);
    for (uint32_t n = 0; n < frames; ++n) {
      out[n] += samples[n];
    }
  }
  set_gates(bank, 0.0F); // Only a rising edge plucks.
}

void close_bank(void* bank)
{
  delete static_cast<Bank*>(bank);
}

} // namespace

const Synth faust_by_voice = {"Faust `pm.ks`, by voice", open_voices, pluck, render, close_bank};
const Synth faust_by_frame = {"Faust `pm.ks`, by frame", open_chord, pluck, render, close_bank};
