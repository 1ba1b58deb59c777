// catgut-render: plays a MIDI file or a recording through the Catgut bundle into an audio file.
#include "tools/render/instrument.h"
#include "tools/render/options.h"
#include "tools/render/performance.h"
#include "tools/render/score.h"
#include "tools/report/report.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { EXIT_USAGE = 2 };

const char report_program[] = "catgut-render";

// Beyond this the instrument limits its own output, which hides how loud it would have been.
static const float LINEAR_PEAK = 2;

static void warn_of_clipping(const Performance* performance, double peak_db, const char* path)
{
  if (performance->peak > 1) {
    const HostControl* gain = host_control(performance->host, "gain");
    const double safe_gain = floor((double)gain->value - peak_db - 0.5);
    const bool limited = performance->peak > LINEAR_PEAK;
    report("warning: %s is clipped by %s%.1f dB; try --set gain=%g%s", path,
           limited ? "more than " : "", peak_db, fmax(safe_gain, (double)gain->minimum),
           limited ? " or lower" : "");
  }
}

static void summarize(const Performance* performance, const Score* score, const char* path)
{
  const double peak_db = 20 * log10((double)performance->peak);
  fputs("Wrote ", stdout);
  report_text(stdout, path);
  printf(": %.1f s, ", (double)performance->frames / performance->rate);
  if (score->reader) {
    const uint32_t notes = midi_arranger_summary(score->arranger).played_notes;
    printf("%" PRIu32 " note%s, ", notes, notes == 1 ? "" : "s");
  }
  printf("peak %+.1f dBFS\n", peak_db);
  fflush(stdout);
  if (score->reader) {
    score_warn(score);
  } else if (host_control(performance->host, "drone")->value == 0) {
    report("warning: no string is open; give a MIDI file, or --set drone=1");
  }
  warn_of_clipping(performance, peak_db, path);
}

static bool perform(Host* host, Score* score, Recording* recording, const Options* options)
{
  const MidiArrangerConfig config = {.drums = options->drums,
                                     .mpe = host_control(host, "mpe")->value > 0,
                                     .bend_range = host_control(host, "bend_range")->value,
                                     .glide = host_control(host, "glide")->value};
  if (score->reader && !score_arrange(score, config)) {
    return false;
  }
  Performance performance = {.host = host,
                             .score = score->arranger,
                             .score_seconds =
                                 score->reader ? midi_reader_duration(score->reader) : 0,
                             .recording = recording->reader ? recording : NULL,
                             .rate = options->rate};
  performance.output =
      output_open(options->output, options->rate, performance_max_seconds(&performance));
  const bool done =
      performance.output && performance_play(&performance) && output_commit(performance.output);
  output_free(performance.output);
  if (done) {
    summarize(&performance, score, options->output);
  }
  return done;
}

static bool open_inputs(Score* score, Recording* recording, Options* options)
{
  if (options->recording && !recording_open(recording, options->recording, &options->rate)) {
    return false;
  }
  options->rate = options->rate ? options->rate : DEFAULT_RATE;
  const bool needs_score = options->score || !options->recording;
  return !needs_score || score_open(score, options->score);
}

static bool render(Options* options)
{
  Score score = {0};
  Recording recording = {0};
  Host* host = open_inputs(&score, &recording, options)
                   ? instrument_open(options, recording.is_stereo)
                   : NULL;
  const bool done = host && perform(host, &score, &recording, options);
  if (host) {
    instrument_close(host);
  }
  score_close(&score);
  recording_close(&recording);
  return done;
}

static bool act(Options* options)
{
  switch (options->action) {
  case ACTION_RENDER:
    return render(options);
  case ACTION_LIST_CONTROLS:
    return instrument_list_controls(options);
  case ACTION_LIST_PRESETS:
    return instrument_list_presets();
  default:
    return true;
  }
}

int main(int argc, char** argv)
{
  Options options;
  int status = EXIT_USAGE;
  if (options_parse(&options, argc, argv)) {
    status = act(&options) ? EXIT_SUCCESS : EXIT_FAILURE;
  }
  free(options.settings);
  return status;
}
