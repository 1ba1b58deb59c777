// catgut-render: plays a MIDI file through the Catgut bundle into an audio file.
#include "tools/render/instrument.h"
#include "tools/render/options.h"
#include "tools/render/performance.h"
#include "tools/render/presets.h"
#include "tools/render/report.h"
#include "tools/render/score.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { EXIT_USAGE = 2 };

// Beyond this the instrument limits its own output, which hides how loud it would have been.
static const float LINEAR_PEAK = 2;

static void summarize(const Performance* performance, const Score* score, const char* path)
{
  const double peak_db = 20 * log10((double)performance->peak);
  printf("Wrote %s: %.1f s, %" PRIu64 " note%s, peak %+.1f dBFS\n", path,
         (double)performance->frames / performance->rate, performance->notes,
         performance->notes == 1 ? "" : "s", peak_db);
  fflush(stdout);
  if (performance->notes == 0) {
    report("warning: %s has no notes%s", score->name,
           performance->skipped_notes > 0 ? " but on channel 10, which --drums plays" : "");
  }
  if (performance->peak > 1) {
    const HostControl* gain = host_control(performance->host, "gain");
    const double safe_gain = floor((double)gain->value - peak_db - 0.5);
    const bool limited = performance->peak > LINEAR_PEAK;
    report("warning: %s is clipped by %s%.1f dB; try --set gain=%g%s", path,
           limited ? "more than " : "", peak_db, fmax(safe_gain, (double)gain->minimum),
           limited ? " or lower" : "");
  }
}

static bool render_score(Host* host, const Score* score, const Options* options)
{
  const double max_seconds = midi_reader_duration(score->reader) + MAX_TAIL_SECONDS + 1;
  Performance performance = {.host = host,
                             .output = output_open(options->output, options->rate, max_seconds),
                             .rate = options->rate,
                             .drums = options->drums};
  const bool done = performance.output && performance_play(&performance, score->reader) &&
                    output_commit(performance.output);
  output_free(performance.output);
  if (done) {
    summarize(&performance, score, options->output);
  }
  return done;
}

static bool render(Host* host, const Options* options)
{
  Score score;
  const bool done = score_open(&score, options->input) && render_score(host, &score, options);
  score_close(&score);
  return done;
}

static bool act(const Options* options)
{
  Host* host = instrument_open(options);
  if (!host) {
    return false;
  }
  bool done = true;
  if (options->action == ACTION_LIST_CONTROLS) {
    instrument_list_controls(host);
  } else if (options->action == ACTION_LIST_PRESETS) {
    done = presets_list(host);
  } else {
    done = render(host, options);
  }
  fputs(host_log(host), stderr);
  host_close(host);
  return done;
}

int main(int argc, char** argv)
{
  Options options;
  int status = EXIT_USAGE;
  if (options_parse(&options, argc, argv)) {
    status = options.action == ACTION_NONE || act(&options) ? EXIT_SUCCESS : EXIT_FAILURE;
  }
  free(options.settings);
  return status;
}
