#include "tools/render/options.h"

#include "tools/report/report.h"

#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { INPUT = 256, PRESET, SET, SCALE, KEYMAP, RATE, DRUMS, LIST_CONTROLS, LIST_PRESETS, VERSION };

static const struct option LONG_OPTIONS[] = {
    {"output", required_argument, NULL, 'o'},
    {"input", required_argument, NULL, INPUT},
    {"preset", required_argument, NULL, PRESET},
    {"set", required_argument, NULL, SET},
    {"scale", required_argument, NULL, SCALE},
    {"keymap", required_argument, NULL, KEYMAP},
    {"rate", required_argument, NULL, RATE},
    {"drums", no_argument, NULL, DRUMS},
    {"list-controls", no_argument, NULL, LIST_CONTROLS},
    {"list-presets", no_argument, NULL, LIST_PRESETS},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, VERSION},
    {0},
};

static void print_help(void)
{
  printf("Usage: catgut-render [IN.mid] -o OUT.wav [OPTION...]\n"
         "       catgut-render --input AUDIO [IN.mid] -o OUT.wav [OPTION...]\n"
         "\n"
         "Plays a MIDI file, or else a short built-in piece, on Catgut.\n"
         "With --input, sends audio through the resonator, whose strings the MIDI opens.\n"
         "\n"
         "  -o, --output FILE       Write 24-bit stereo to this .wav or .flac file\n"
         "      --input FILE        Send this audio file through the resonator\n"
         "      --preset NAME       Start from the preset with this label, slug or URI\n"
         "      --set SYMBOL=VALUE  Set a control, after the preset; may be repeated\n"
         "      --scale FILE        Tune to this Scala scale (.scl or .ascl)\n"
         "      --keymap FILE       Lay the scale out by this Scala keymap (.kbm)\n"
         "      --rate HZ           Sample rate, %d to %d (the input's, or %d)\n"
         "      --drums             Play the drums too, as pitches\n"
         "      --list-controls     List the controls, with their values and ranges\n"
         "      --list-presets      List all presets: plugin, bank, label, URI\n"
         "  -h, --help              Show this help\n"
         "      --version           Show the version\n",
         MIN_RATE, MAX_RATE, DEFAULT_RATE);
}

static bool parse_number(const char* text, float* number)
{
  char* end = NULL;
  *number = strtof(text, &end);
  return end != text && *end == '\0' && isfinite(*number);
}

static bool parse_rate(Options* options, const char* text)
{
  float rate = 0;
  if (!parse_number(text, &rate) || rate < MIN_RATE || rate > MAX_RATE || rate != floorf(rate)) {
    return report("--rate takes a whole number of Hz from %d to %d, not '%s'", MIN_RATE, MAX_RATE,
                  text);
  }
  options->rate = (int)rate;
  return true;
}

static bool parse_setting(Options* options, char* text)
{
  char* equals = strchr(text, '=');
  if (!equals || equals == text) {
    return report("--set takes SYMBOL=VALUE, not '%s'", text);
  }
  *equals = '\0';
  Setting* setting = &options->settings[options->setting_count++];
  setting->symbol = text;
  return parse_number(equals + 1, &setting->value) ||
         report("--set %s: '%s' is not a number", text, equals + 1);
}

static bool take_one(const char** slot, const char* kind, const char* path)
{
  if (*slot) {
    return report("one %s file at a time, not both '%s' and '%s'", kind, *slot, path);
  }
  *slot = path;
  return true;
}

// `word` is the argument that the option came from.
static bool parse_option(Options* options, int option, const char* word)
{
  switch (option) {
  case 1:
    return take_one(&options->score, "MIDI", optarg);
  case 'o':
    options->output = optarg;
    return true;
  case INPUT:
    return take_one(&options->recording, "audio", optarg);
  case SCALE:
    options->scale = optarg;
    return true;
  case KEYMAP:
    options->keymap = optarg;
    return true;
  case PRESET:
    options->preset = optarg;
    return true;
  case SET:
    return parse_setting(options, optarg);
  case RATE:
    return parse_rate(options, optarg);
  case DRUMS:
    options->drums = true;
    return true;
  case LIST_CONTROLS:
    options->action = ACTION_LIST_CONTROLS;
    return true;
  case LIST_PRESETS:
    options->action = ACTION_LIST_PRESETS;
    return true;
  case 'h':
    print_help();
    options->action = ACTION_NONE;
    return true;
  case VERSION:
    puts("catgut-render " CATGUT_VERSION);
    options->action = ACTION_NONE;
    return true;
  case ':':
    return report("%s needs a value; see --help", word);
  default:
    return report("unknown option '%s'; see --help", word);
  }
}

bool options_parse(Options* options, int argc, char** argv)
{
  *options = (Options){.settings = calloc((size_t)argc, sizeof(Setting))};
  if (!options->settings) {
    return report("out of memory");
  }
  while (options->action != ACTION_NONE) {
    const char* word = argv[optind];
    // With "-", file names come in their place, as option 1; with ":", getopt prints nothing.
    const int option = getopt_long(argc, argv, "-:o:h", LONG_OPTIONS, NULL);
    if (option == -1) {
      break;
    }
    if (!parse_option(options, option, word)) {
      return false;
    }
  }
  if (options->action != ACTION_RENDER) {
    return true;
  }
  for (int i = optind; i < argc; ++i) { // What follows "--".
    if (!take_one(&options->score, "MIDI", argv[i])) {
      return false;
    }
  }
  return options->output || report("name the output with -o OUT.wav; see --help");
}
