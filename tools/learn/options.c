#define _GNU_SOURCE // sched_getaffinity()

#include "tools/learn/options.h"

#include "learn/listen/note.h"
#include "tools/report/report.h"

#include <ctype.h>
#include <getopt.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

enum { NAME = 256, KEY, VERSION };
enum { LONGEST_NAME = 1000 };

static const struct option LONG_OPTIONS[] = {
    {"name", required_argument, NULL, NAME},
    {"output", required_argument, NULL, 'o'},
    {"key", required_argument, NULL, KEY},
    {"jobs", required_argument, NULL, 'j'},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, VERSION},
    {0},
};

static void print_help(void)
{
  printf("Usage: catgut-learn INPUT... --name NAME [OPTION...]\n"
         "\n"
         "Learns a Catgut preset from recorded notes. An INPUT is an audio file or a folder.\n"
         "\n"
         "      --name NAME          What hosts call the preset\n"
         "  -o, --output BUNDLE.lv2  Write this bundle, not one in ~/.lv2\n"
         "      --key KEY            Every note is this key: %d to %d, or a name (C4 is 60)\n"
         "  -j, --jobs COUNT         Use at most this many cores\n"
         "  -h, --help               Show this help\n"
         "      --version            Show the version\n",
         LEARN_LOWEST_KEY, LEARN_HIGHEST_KEY);
}

// Negative if it is not a whole number of a few digits.
static long whole_number(const char* text)
{
  const size_t digits = strspn(text, "0123456789");
  return digits > 0 && digits < 7 && !text[digits] ? strtol(text, NULL, 10) : -1;
}

static long key_named(const char* text)
{
  static const char letters[] = "C D EF G A B";
  const char* letter = isalpha((unsigned char)*text) ? strchr(letters, toupper(*text)) : NULL;
  if (!letter) {
    return whole_number(text);
  }
  const int accidental = (text[1] == '#') - (text[1] == 'b');
  const long octave = whole_number(text + 1 + abs(accidental));
  return octave < 0 ? -1 : 12 * (octave + 1) + (letter - letters) + accidental;
}

static bool parse_key(Options* options, const char* text)
{
  const long key = key_named(text);
  if (key < LEARN_LOWEST_KEY || key > LEARN_HIGHEST_KEY) {
    return report("--key takes a key from %d to %d, or a name such as C4 or F#2, not '%s'",
                  LEARN_LOWEST_KEY, LEARN_HIGHEST_KEY, text);
  }
  options->key_forced = true;
  options->key = (unsigned)key;
  return true;
}

static bool parse_jobs(Options* options, const char* text)
{
  const long jobs = whole_number(text);
  options->threads = (size_t)jobs;
  return jobs > 0 || report("--jobs takes a whole number from 1, not '%s'", text);
}

// `word` is the argument that the option came from.
static bool parse_option(Options* options, int option, const char* word)
{
  switch (option) {
  case 1:
    options->inputs[options->input_count++] = optarg;
    return true;
  case NAME:
    options->name = optarg;
    return true;
  case 'o':
    options->output = optarg;
    return *optarg || report("-o needs a path");
  case KEY:
    return parse_key(options, optarg);
  case 'j':
    return parse_jobs(options, optarg);
  case 'h':
    print_help();
    options->is_answered = true;
    return true;
  case VERSION:
    puts("catgut-learn " CATGUT_VERSION);
    options->is_answered = true;
    return true;
  case ':':
    return report("%s needs a value; see --help", word);
  default:
    return report("unknown option '%s'; see --help", word);
  }
}

static bool check_complete(const Options* options)
{
  if (options->input_count == 0) {
    return report("give an audio file or a folder to learn from; see --help");
  }
  if (!options->name || !options->name[strspn(options->name, " \t\r\n")]) {
    return report("name the preset with --name NAME; see --help");
  }
  return strlen(options->name) <= LONGEST_NAME ||
         report("the name is longer than the limit of %d bytes", LONGEST_NAME);
}

static size_t usable_cores(void)
{
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

bool options_parse(Options* options, int argc, char** argv)
{
  *options = (Options){.inputs = calloc((size_t)argc, sizeof(char*)), .threads = usable_cores()};
  if (!options->inputs) {
    return report("out of memory");
  }
  while (!options->is_answered) {
    const char* word = argv[optind];
    // With "-", file names come in their place, as option 1; with ":", getopt prints nothing.
    const int option = getopt_long(argc, argv, "-:o:j:h", LONG_OPTIONS, NULL);
    if (option == -1) {
      break;
    }
    if (!parse_option(options, option, word)) {
      return false;
    }
  }
  for (int i = optind; i < argc; ++i) { // What follows "--".
    options->inputs[options->input_count++] = argv[i];
  }
  return options->is_answered || check_complete(options);
}
