// What the benchmark asks of each synthesizer that it times.
#pragma once

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  const char* symbol;
  float value;
} Setting;

/// Consecutive keys, all plucked again each second.
typedef struct {
  const char* name;
  int first_key;
  int voices;
  uint32_t rate;
  uint32_t block;
  const Setting* settings; // Catgut's departures from the ideal string, up to a NULL symbol.
} Workload;

typedef struct {
  const char* name;
  void* (*open)(const Workload* workload);
  void (*pluck)(void* synth);
  void (*render)(void* synth, float* out, uint32_t frames);
  void (*close)(void* synth);
} Synth;

extern const Synth catgut;
extern const Synth stk_plucked_by_voice;
extern const Synth stk_plucked_by_frame;

#ifdef __cplusplus
}
#endif
