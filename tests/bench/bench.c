// Prints the tables of docs/performance.md: those named on the command line, or all.
#include "dsp/base/float_mode.h"
#include "dsp/kernel/kernel.h"
#include "tests/bench/tables.h"
#include "tests/support/check.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  const char* name;
  const char* title;
  void (*print)(void);
} tables[] = {
    {"piece", "A dense, pedalled piano piece with 128 voices", print_piece},
    {"piano", "32 notes of a grand piano", print_piano},
    {"opening", "Opening that piano", print_opening_piano},
    {"loading", "Loading a sound", print_loading},
    {"tenfold", "The piece with ten times the zones or the events", print_tenfold},
    {"ideal", "32 ideal strings", print_ideal},
    {"stiff", "32 strings with `stiffness` 4 and `damping` 0.3", print_stiff},
    {"solo", "One ideal string", print_solo},
    {"chord", "The 64-frame block in which keys 21 to 52 start", print_chord},
    {"heavy", "128 voices of the heaviest presets, all bending", print_heavy},
    {"idle", "Idle", print_idle},
    {"scaling", "Cost per voice", print_scaling},
    {"memory", "Memory per instance", print_memory},
    {"tuning", "Worst tuning error, in cents", print_tuning},
    {"paper", "The waveguide against the FDTD", print_paper},
};

static void print_machine(void)
{
  char processor[128] = "An unnamed processor";
  FILE* info = fopen("/proc/cpuinfo", "r");
  if (info) {
    char line[256];
    while (fgets(line, sizeof line, info) &&
           sscanf(line, "model name : %127[^\n]", processor) != 1) {
    }
    fclose(info);
  }
  printf("%s; %s; vector path `%s`.\n", processor, BENCH_BUILD, cg_fastest_kernel()->name);
}

static bool choose(const char* name, bool* chosen)
{
  for (size_t i = 0; i < COUNT_OF(tables); ++i) {
    if (strcmp(name, tables[i].name) == 0) {
      chosen[i] = true;
      return true;
    }
  }
  fprintf(stderr, "There is no table '%s'. Choose from:", name);
  for (size_t i = 0; i < COUNT_OF(tables); ++i) {
    fprintf(stderr, " %s", tables[i].name);
  }
  fputc('\n', stderr);
  return false;
}

int main(int argc, char** argv)
{
  bool chosen[COUNT_OF(tables)] = {false};
  for (int i = 1; i < argc; ++i) {
    if (!choose(argv[i], chosen)) {
      return EXIT_FAILURE;
    }
  }
  cg_float_mode_enter(); // Spares the peers the cost of subnormal numbers, as most hosts do.
  print_machine();
  for (size_t i = 0; i < COUNT_OF(tables); ++i) {
    if (argc == 1 || chosen[i]) {
      printf("\n### %s\n\n", tables[i].title);
      tables[i].print();
      fflush(stdout);
    }
  }
  return EXIT_SUCCESS;
}
