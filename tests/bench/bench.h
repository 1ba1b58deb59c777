// What the benchmark asks of each synthesizer that it times.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { BENCH_RATE = 48000, BENCH_BLOCK = 128 };

typedef struct {
  const char* symbol;
  float value;
} Setting;

/// Voices spread evenly over a range of keys, all plucked again each second.
typedef struct {
  int first_key;
  int last_key;
  int voices;
  double attack; // Seconds before a note's pitch is clear
  // The rest is for Catgut alone.
  bool default_sound;      // Start from the defaults, not from the ideal string.
  const char* preset;      // Loaded over that, or NULL.
  const Setting* settings; // Applied last, up to a NULL symbol; or NULL.
  bool bending;            // The wheel moves in every block.
} Workload;

static inline int workload_key(const Workload* workload, int voice)
{
  const int span = workload->last_key - workload->first_key + 1;
  return workload->first_key + voice * span / workload->voices;
}

typedef struct {
  const char* name;
  void* (*open)(const Workload* workload);
  void (*pluck)(void* synth);
  void (*render)(void* synth, float* out, uint32_t frames); // At most BENCH_BLOCK frames.
  void (*close)(void* synth);
} Synth;

extern const Synth catgut;
extern const Synth faust_by_voice;
extern const Synth faust_by_frame; // Keys 40 to 71 only, and always at the cost of all 32.
extern const Synth fluid;
extern const Synth fluid_piano_alone;
extern const Synth stk_plucked_by_voice;
extern const Synth stk_plucked_by_frame;
extern const Synth stk_stifkarp_by_voice;
extern const Synth stk_stifkarp_by_frame;

#ifdef __cplusplus
}
#endif
