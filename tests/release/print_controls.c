// Prints the manual's table of controls, group by group.
#include "dsp/params/controls.h"

#include <math.h>
#include <stdio.h>

static const char* const unit_names[] = {
    [CG_UNIT_NONE] = "",        [CG_UNIT_FRACTION] = "", [CG_UNIT_DB] = " dB",
    [CG_UNIT_SECONDS] = " s",   [CG_UNIT_HZ] = " Hz",    [CG_UNIT_SEMITONES] = " semitones",
    [CG_UNIT_CENTS] = " cents",
};

static void print_number(float number)
{
  printf("%s%g", number < 0 ? "−" : "", fabsf(number));
}

static void print_range(const CgControlInfo* info)
{
  if (info->choices) {
    for (int i = 0; i <= (int)info->maximum; ++i) {
      printf("%s%d %s", i ? ", " : "", i, info->choices[i]);
    }
  } else if (info->scale == CG_SCALE_TOGGLE) {
    printf("0 off, 1 on");
  } else {
    print_number(info->minimum);
    printf(" to ");
    print_number(info->maximum);
    printf("%s", unit_names[info->unit]);
  }
}

static void print_row(CgControl control, const char* heading)
{
  const CgControlInfo* info = &cg_controls[control];
  printf("| %s | %s | `%s` | ", heading, info->name, info->symbol);
  print_range(info);
  printf(" | ");
  print_number(info->initial);
  printf(" | %s%s |\n", cg_kind_has_control(CG_KIND_STRING, control) ? "" : "Resonator only. ",
         info->help);
}

int main(void)
{
  puts("| Group | Control | Symbol | Range | Default | Effect |\n|---|---|---|---|---|---|");
  for (CgGroup group = 0; group < CG_GROUP_COUNT; ++group) {
    const char* heading = cg_group_names[group];
    for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
      if (cg_controls[control].group == group) {
        print_row(control, heading);
        heading = "";
      }
    }
  }
  return fflush(stdout) != 0;
}
