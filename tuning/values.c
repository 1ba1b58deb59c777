#include "tuning/values.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { QUOTE_SIZE = 32 };

static const double largest_value = 1e9;
static const double most_digits = 1e18; // More would not change a double

bool values_open(Text* text, const void* bytes, size_t size, ScalaError* error)
{
  if (size == 0 || size > SCALA_MAX_BYTES) {
    *error = size ? (ScalaError){0, SCALA_TOO_LARGE} : (ScalaError){0, "the file is empty"};
    return false;
  }
  text_open(text, bytes, size);
  return true;
}

bool values_next(Text* text)
{
  while (text_next_line(text)) {
    if (text->line[0] && text->line[0] != '!') {
      return true;
    }
  }
  return false;
}

bool values_expect(Text* text, const char* what, ScalaError* error)
{
  if (values_next(text)) {
    return true;
  }
  error->line = text->line_number;
  (void)snprintf(error->cause, sizeof error->cause, "the file ends before %s", what);
  return false;
}

static bool is_digit(char c)
{
  return c >= '0' && c <= '9';
}

// Text pasted from a page may have a typographer's minus.
static const char* scan_sign(const char* from, double* sign)
{
  static const char* const minuses[] = {"-", "−", "–"};
  for (size_t i = 0; i < sizeof minuses / sizeof *minuses; ++i) {
    if (strncmp(from, minuses[i], strlen(minuses[i])) == 0) {
      *sign = -1.0;
      return from + strlen(minuses[i]);
    }
  }
  *sign = 1.0;
  return from + (*from == '+');
}

const char* values_scan(const char* from, Number* number)
{
  *number = (Number){0};
  double sign = 1.0;
  bool has_digit = false;
  for (from = scan_sign(from, &sign); is_digit(*from) || (*from == '.' && !number->has_point);
       ++from) {
    has_digit = has_digit || *from != '.';
    if (*from == '.') {
      number->has_point = true;
    } else if (number->digits < most_digits) {
      number->digits = 10.0 * number->digits + (*from - '0');
      number->exponent -= number->has_point;
    } else {
      number->exponent += !number->has_point;
    }
  }
  number->digits *= sign;
  return has_digit ? from : NULL;
}

bool values_end_at(const Text* text, const char* rest)
{
  if (!rest || !*rest) {
    return rest && !text->line_is_cut;
  }
  return strchr("!#;(", *rest) || strcspn(rest, "0123456789") >= strcspn(rest, " !");
}

bool values_whole(const Text* text, int32_t* value)
{
  Number number;
  const char* rest = values_scan(text->line, &number);
  *value = (int32_t)number_value(number);
  return values_end_at(text, rest) && !number.has_point;
}

bool values_within(const Text* text, const char* what, int32_t low, int32_t high, int32_t* value,
                   ScalaError* error)
{
  if (values_whole(text, value) && *value >= low && *value <= high) {
    return true;
  }
  char form[64];
  (void)snprintf(form, sizeof form, "a whole number from %d to %d", (int)low, (int)high);
  return values_refuse(text, what, form, error);
}

bool values_frequency(const Text* text, const char* what, double* pitch, ScalaError* error)
{
  Number hertz;
  if (!values_end_at(text, values_scan(text->line, &hertz)) || hertz.digits <= 0.0) {
    return values_refuse(text, what, "a number above 0, as in 440.0", error);
  }
  *pitch = 69.0 + 12.0 * (number_log2(hertz) - number_log2((Number){.digits = 440.0}));
  return true;
}

bool values_refuse(const Text* text, const char* what, const char* form, ScalaError* error)
{
  char quote[QUOTE_SIZE];
  text_tidy(quote, sizeof quote, text->line);
  error->line = text->line_number;
  (void)snprintf(error->cause, sizeof error->cause, "%s must be %s, not \"%s%s\"", what, form,
                 quote, strlen(quote) < strlen(text->line) ? "..." : "");
  return false;
}

double number_value(Number number)
{
  const double power = pow(10.0, fmin(fabs((double)number.exponent), 200.0));
  const double value = number.exponent < 0 ? number.digits / power : number.digits * power;
  return fmin(fmax(value, -largest_value), largest_value);
}

double number_log2(Number number)
{
  return log2(number.digits) + number.exponent * log2(10.0);
}
