// A .scl file: a description, a count, and that many degrees.
#include "tuning/scala.h"
#include "tuning/values.h"

#include <stdio.h>
#include <string.h>

// After a blank line, which may be an empty description or only spacing, "12 tones" could be the
// count or the description. It is the description if a count follows.
static bool is_count(const Text* text)
{
  int32_t count = 0;
  if (!values_whole(text, &count)) {
    return false;
  }
  const char* rest = text->line + strspn(text->line, "0123456789 ");
  Text ahead = *text;
  return !*rest || *rest == '!' || !values_next(&ahead) || !values_whole(&ahead, &count);
}

// Leaves the text at the count's line.
static bool read_description(Text* text, ScalaScale* scale, ScalaError* error)
{
  static const char* const next = "the number of degrees";
  scale->description[0] = '\0';
  while (text_next_line(text) && text->line[0] == '!') {
  }
  if (!text->line[0]) {
    if (!values_expect(text, next, error)) {
      return false;
    }
    if (is_count(text)) {
      return true;
    }
  }
  text_tidy(scale->description, sizeof scale->description, text->line);
  return values_expect(text, next, error);
}

static bool read_degree(const Text* text, const char* what, double* cents, ScalaError* error)
{
  Number above;
  Number below = {.digits = 1.0};
  const char* rest = values_scan(text->line, &above);
  if (rest && !above.has_point) {
    const char* slash = rest + (*rest == ' ');
    if (*slash == '/' && slash[1] != '/') {
      rest = values_scan(slash + 1 + (slash[1] == ' '), &below);
    }
  }
  if (!values_end_at(text, rest) || below.has_point) {
    return values_refuse(text, what, "cents with a period, as in 701.955, or a ratio, as in 3/2",
                         error);
  }
  if (!above.has_point && (above.digits <= 0.0 || below.digits <= 0.0)) {
    return values_refuse(text, what, "a ratio of numbers above 0, or cents with a period", error);
  }
  *cents =
      above.has_point ? number_value(above) : 1200.0 * (number_log2(above) - number_log2(below));
  return true;
}

bool scala_read_plain_scale(const void* bytes, size_t size, ScalaScale* scale, ScalaError* error)
{
  scale->root_pitch = SCALA_ROOT_KEY;
  Text text;
  if (!values_open(&text, bytes, size, error) || !read_description(&text, scale, error) ||
      !values_within(&text, "the number of degrees", 0, SCALA_MAX_DEGREES, &scale->count, error)) {
    return false;
  }
  for (int i = 0; i < scale->count; ++i) {
    char what[48];
    (void)snprintf(what, sizeof what, "degree %d of %d", i + 1, (int)scale->count);
    if (!values_expect(&text, what, error) || !read_degree(&text, what, &scale->cents[i], error)) {
      return false;
    }
  }
  return true;
}
