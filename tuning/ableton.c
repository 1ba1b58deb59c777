// Ableton's .ascl: a scale with directives in its comments. Catgut follows one of them,
//   ! @ABL REFERENCE_PITCH octave degree frequency
#include "tuning/scala.h"
#include "tuning/values.h"

#include <math.h>
#include <string.h>

enum { LOWEST_OCTAVE = -2, HIGHEST_OCTAVE = 8 };

// Drops the line's first word and the space after it.
static void drop_word(Text* text)
{
  const char* rest = text->line + strcspn(text->line, " ");
  rest += *rest == ' ';
  memmove(text->line, rest, strlen(rest) + 1);
}

// If the line is the directive, leaves only its values. A second ! turns a directive off.
static bool enter_directive(Text* text)
{
  static const char name[] = "@ABL REFERENCE_PITCH";
  if (text->line[0] != '!') {
    return false;
  }
  const char* start = text->line + 1 + (text->line[1] == ' ');
  if (strncmp(start, name, sizeof name - 1) != 0) {
    return false;
  }
  const char* rest = start + sizeof name - 1;
  if (*rest && *rest != ' ') {
    return false;
  }
  rest += *rest == ' ';
  memmove(text->line, rest, strlen(rest) + 1);
  return true;
}

static bool take_whole(Text* text, const char* what, int32_t low, int32_t high, int32_t* value,
                       ScalaError* error)
{
  Text word = *text;
  word.line[strcspn(word.line, " ")] = '\0';
  word.line_is_cut = false;
  drop_word(text);
  return values_within(&word, what, low, high, value, error);
}

// Files disagree on whether middle C is in octave 3 or 4, so the octave is only checked, and degree
// 0 is put in the period that is nearest to middle C.
static bool read_reference(Text* text, ScalaScale* scale, ScalaError* error)
{
  int32_t octave = 0;
  int32_t degree = 0;
  double pitch = 0.0;
  const int32_t last = scale->count ? scale->count - 1 : 0;
  if (!take_whole(text, "the octave of REFERENCE_PITCH", LOWEST_OCTAVE, HIGHEST_OCTAVE, &octave,
                  error) ||
      !take_whole(text, "the degree of REFERENCE_PITCH", 0, last, &degree, error) ||
      !values_frequency(text, "the frequency of REFERENCE_PITCH", &pitch, error)) {
    return false;
  }
  const double offset = pitch - (degree ? scale->cents[degree - 1] / 100.0 : 0.0) - SCALA_ROOT_KEY;
  const double period = scale->count ? scale->cents[last] / 100.0 : 0.0;
  scale->root_pitch = SCALA_ROOT_KEY + (period != 0.0 ? remainder(offset, period) : offset);
  return true;
}

bool scala_read_scale(const void* bytes, size_t size, ScalaScale* scale, ScalaError* error)
{
  if (!scala_read_plain_scale(bytes, size, scale, error)) {
    return false;
  }
  Text text;
  text_open(&text, bytes, size);
  while (text_next_line(&text)) {
    if (enter_directive(&text) && !read_reference(&text, scale, error)) {
      return false;
    }
  }
  return true;
}
