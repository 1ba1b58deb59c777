#include "gui/base/control_format.h"

#include "dsp/base/numbers.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_LIST = 3 }; // More choices than this go into a menu

bool has_widget(CgKind kind, CgControl control)
{
  // Nothing strikes a resonator's strings.
  const bool is_of_strokes = control == CG_NOISE || control == CG_VARIATION;
  return cg_kind_has_control(kind, control) && control != CG_ENABLED &&
         !(is_of_strokes && cg_kind_is_resonator(kind));
}

int choice_count(CgControl control)
{
  return (int)cg_controls[control].maximum + 1;
}

const char* choice_name(CgControl control, int choice)
{
  const char* const* names = cg_controls[control].choices;
  return names ? names[choice] : (choice ? "On" : "Off");
}

Widget widget_of(CgControl control)
{
  const bool is_toggle = cg_control_is_stepped(control) && choice_count(control) == 2;
  if (!cg_controls[control].choices && !is_toggle) {
    return WIDGET_KNOB;
  }
  return choice_count(control) <= LONGEST_LIST ? WIDGET_LIST : WIDGET_MENU;
}

double travel_of_value(CgControl control, float value)
{
  const CgControlInfo* info = &cg_controls[control];
  if (info->scale == CG_SCALE_LOG) {
    return log((double)value / info->minimum) / log((double)info->maximum / info->minimum);
  }
  const double share = (value - info->minimum) / (info->maximum - info->minimum);
  return info->scale == CG_SCALE_SQUARE ? sqrt(share) : share;
}

float value_of_travel(CgControl control, double travel)
{
  const CgControlInfo* info = &cg_controls[control];
  const double t = cg_clamp(travel, 0, 1);
  const double share = info->scale == CG_SCALE_SQUARE ? t * t : t;
  const double value = info->scale == CG_SCALE_LOG
                           ? info->minimum * pow((double)info->maximum / info->minimum, t)
                           : info->minimum + share * (info->maximum - info->minimum);
  return cg_control_clamp(control, (float)value);
}

static Label number_label(double number, int decimals, const char* unit)
{
  Label label;
  const bool shows_negative = number * pow(10, decimals) <= -0.5;
  snprintf(label.text, sizeof label.text, "%s%.*f%s", shows_negative ? "−" : "", decimals,
           fabs(number), unit);
  return label;
}

Label seconds_label(double seconds)
{
  return seconds < 0.9995 ? number_label(1000 * seconds, 0, " ms")
                          : number_label(seconds, seconds < 9.995 ? 2 : 1, " s");
}

Label value_label(CgControl control, float value)
{
  switch (cg_controls[control].unit) {
  case CG_UNIT_FRACTION:
    return number_label(100.0 * value, cg_controls[control].maximum < 1 ? 1 : 0, " %");
  case CG_UNIT_DB:
    return number_label(value, 1, " dB");
  case CG_UNIT_SECONDS:
    return seconds_label(value);
  case CG_UNIT_HZ:
    return number_label(value, 1, " Hz");
  case CG_UNIT_SEMITONES:
    return number_label(value, 1, " st");
  case CG_UNIT_CENTS:
    return number_label(value, 1, " ct");
  case CG_UNIT_NONE:
    break;
  }
  return number_label(value, cg_control_is_stepped(control) ? 0 : 2, "");
}

// Unlike strtod(), this does not depend on the host's locale. Returns what follows the number.
static const char* read_number(const char* text, double* number)
{
  const size_t minus = *text == '-' ? 1 : strncmp(text, "−", strlen("−")) == 0 ? strlen("−") : 0;
  double digits = 0;
  double divisor = 1;
  bool has_digit = false;
  bool has_point = false;
  for (text += minus + (*text == '+');; ++text) {
    if (*text >= '0' && *text <= '9') {
      digits = 10 * digits + (*text - '0');
      divisor *= has_point ? 10 : 1;
      has_digit = true;
    } else if ((*text == '.' || *text == ',') && !has_point) {
      has_point = true;
    } else {
      *number = (minus ? -digits : digits) / divisor;
      return has_digit ? text : NULL;
    }
  }
}

const char* number_parse(const char* text, double* number)
{
  const char* unit = read_number(text + strspn(text, " "), number);
  return unit && !strpbrk(unit, "0123456789") ? unit : NULL;
}

bool value_parse(CgControl control, const char* text, float* value)
{
  double number = 0;
  const char* unit = number_parse(text, &number);
  if (!unit) {
    return false;
  }
  if (cg_controls[control].unit == CG_UNIT_FRACTION) {
    number /= 100;
  } else if (cg_controls[control].unit == CG_UNIT_SECONDS && strpbrk(unit, "mM")) {
    number *= strpbrk(unit, "nN") ? 60 : 0.001; // min or ms
  }
  *value = cg_control_clamp(control, (float)number);
  return true;
}

Label note_name(int key)
{
  static const char* const names[] = {"C",  "C#", "D",  "D#", "E",  "F",
                                      "F#", "G",  "G#", "A",  "A#", "B"};
  Label label;
  snprintf(label.text, sizeof label.text, "%s%d", names[(key + 12) % 12], (key + 12) / 12 - 2);
  return label;
}

bool note_parse(const char* text, double* key)
{
  static const char degrees[] = "C D EF G A Bc d ef g a b";
  text += strspn(text, " ");
  const char* letter = *text ? strchr(degrees, *text) : NULL;
  if (!letter) {
    return false;
  }
  const int shift = (text[1] == '#') - (text[1] == 'b');
  double octave = 0;
  if (!number_parse(text + 1 + (shift != 0), &octave) || octave != floor(octave)) {
    return false;
  }
  *key = 12 * (octave + 1) + (double)((letter - degrees) % 12 + shift);
  return true;
}
