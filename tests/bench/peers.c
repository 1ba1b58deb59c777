// Catgut beside its peers.
#include "tests/bench/meter.h"
#include "tests/bench/tables.h"
#include "tests/support/check.h"

#include <stdio.h>
#include <stdlib.h>

enum { RUNS = 7, SECONDS = 4, SEMITONE = 100 };

static const Setting stiff[] = {{"stiffness", 4.0F}, {"damping", 0.3F}, {0}};

static void require_pitch(const Entry* entry)
{
  const Workload* workload = entry->workload;
  for (int key = workload->first_key; key <= workload->last_key; ++key) {
    const double error = tuning_error(entry->synth, workload, key);
    if (error > SEMITONE) {
      fprintf(stderr, "%s is %g cents off at key %d: its time means nothing\n", entry->synth->name,
              error, key);
      exit(EXIT_FAILURE);
    }
  }
}

// Catgut comes first. The target applies to the fastest of the next `rivals`.
static void print_contest(Entry* entries, size_t count, size_t rivals, const char* targets)
{
  for (size_t i = 1; i < count; ++i) {
    require_pitch(&entries[i]);
  }
  race(entries, count, RUNS, SECONDS);
  size_t best = 1;
  for (size_t i = 2; i <= rivals; ++i) {
    best = entries[i].cost < entries[best].cost ? i : best;
  }
  puts("| Synthesizer | ns per voice-sample | Catgut's speed against it | Target | Aim |");
  puts("|---|---|---|---|---|");
  printf("| Catgut | %.3f | | | |\n", entries[0].cost);
  for (size_t i = 1; i < count; ++i) {
    printf("| %s | %.3f | %.2f× | %s |\n", entries[i].synth->name, entries[i].cost,
           entries[i].cost / entries[0].cost, i == best ? targets : "|");
  }
}

void print_piano(void)
{
  const Workload work = {40, 71, 32, .attack = 0.1, .default_sound = true, .preset = "Grand Piano"};
  Entry entries[] = {{&catgut, &work, 0}, {&fluid, &work, 0}};
  print_contest(entries, COUNT_OF(entries), 1, "3× | 6×");
}

void print_ideal(void)
{
  const Workload work = {40, 71, .voices = 32};
  Entry entries[] = {{&catgut, &work, 0},
                     {&faust_by_voice, &work, 0},
                     {&faust_by_frame, &work, 0},
                     {&stk_plucked_by_voice, &work, 0},
                     {&stk_plucked_by_frame, &work, 0}};
  print_contest(entries, COUNT_OF(entries), 2, "9× | 12×");
}

void print_stiff(void)
{
  const Workload work = {40, 71, 32, .settings = stiff};
  Entry entries[] = {
      {&catgut, &work, 0}, {&stk_stifkarp_by_voice, &work, 0}, {&stk_stifkarp_by_frame, &work, 0}};
  print_contest(entries, COUNT_OF(entries), 2, "25× | 40×");
}

void print_solo(void)
{
  const Workload work = {57, 57, .voices = 1};
  Entry entries[] = {
      {&catgut, &work, 0}, {&faust_by_voice, &work, 0}, {&stk_plucked_by_voice, &work, 0}};
  print_contest(entries, COUNT_OF(entries), 1, "1× | 2×");
}

static void print_tuning_of(const char* name, const Synth* synth, const Setting* settings)
{
  double middle = 0.0;
  double worst = 0.0;
  int worst_key = 0;
  for (int key = 21; key <= 108; ++key) {
    const double error = tuning_error(synth, &(Workload){.settings = settings}, key);
    middle = key >= 40 && key <= 71 ? fmax(middle, error) : middle;
    worst_key = error > worst ? key : worst_key;
    worst = fmax(worst, error);
  }
  printf("| %s | %.3f | %.3f | %d |\n", name, middle, worst, worst_key);
}

void print_tuning(void)
{
  puts("| Synthesizer | Keys 40 to 71 | Keys 21 to 108 | Worst key |\n|---|---|---|---|");
  print_tuning_of("Catgut, ideal", &catgut, NULL);
  print_tuning_of("Catgut, stiff", &catgut, stiff);
  print_tuning_of("Faust `pm.ks`", &faust_by_voice, NULL);
  print_tuning_of("STK `Plucked`", &stk_plucked_by_voice, NULL);
  print_tuning_of("STK `StifKarp`", &stk_stifkarp_by_voice, NULL);
}
