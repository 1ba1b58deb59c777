// Reads any bytes as a scale and as a keymap. Each is refused with a line and a cause, or gives a
// pitch for every key that it maps; and Windows line ends give the same result as Unix ones.
//
// An input is the scale, a form feed and the keymap. With no form feed it serves as both.
#include "tests/fuzz/samples.h"
#include "tests/support/require.h"
#include "tuning/scala.h"

#include <locale.h>
#include <math.h>
#include <string.h>

static void require_one_line_of_utf8(const char* text, size_t capacity)
{
  require(memchr(text, 0, capacity) && mbstowcs(NULL, text, 0) != (size_t)-1);
  for (; *text; ++text) {
    require((unsigned char)*text >= ' ');
  }
}

static void check_error(const ScalaError* error, Input text)
{
  require(error->cause[0] && error->line <= text.size + 1);
  require_one_line_of_utf8(error->cause, sizeof error->cause);
}

static bool read_scale(Input text, ScalaScale* scale)
{
  void* bytes = input_copy(text);
  ScalaError error;
  const bool valid = scala_read_scale(bytes, text.size, scale, &error);
  free(bytes);
  if (!valid) {
    check_error(&error, text);
    return false;
  }
  require_one_line_of_utf8(scale->description, sizeof scale->description);
  require(isfinite(scale->root_pitch));
  require(scale->count >= 0 && scale->count <= SCALA_MAX_DEGREES);
  for (int32_t i = 0; i < scale->count; ++i) {
    require(isfinite(scale->cents[i]));
  }
  return true;
}

static bool read_keymap(Input text, ScalaKeymap* keymap)
{
  ScalaError error;
  if (!scala_read_keymap(text.bytes, text.size, keymap, &error)) {
    check_error(&error, text);
    return false;
  }
  require(keymap->size >= 0 && keymap->size <= SCALA_MAX_DEGREES);
  require(isfinite(keymap->reference_pitch));
  return true;
}

/// `scale` is what the text gave, or null if it was refused.
static void check_windows_line_ends(Input text, const ScalaScale* scale)
{
  static Seed windows;
  windows.size = 0;
  for (size_t i = 0; i < text.size; ++i) {
    const uint8_t byte = text.bytes[i];
    const bool may_be_utf16 = byte == 0 || byte >= 0xFE;
    if (may_be_utf16 || byte == '\r' || windows.size + 2 > sizeof windows.bytes) {
      return;
    }
    put_bytes(&windows, "\r", byte == '\n');
    put_byte(&windows, byte);
  }
  static ScalaScale other;
  require(read_scale((Input){windows.bytes, windows.size}, &other) == (scale != NULL));
  require(!scale || (other.count == scale->count && other.root_pitch == scale->root_pitch &&
                     !memcmp(other.cents, scale->cents, scale->count * sizeof(double)) &&
                     !strcmp(other.description, scale->description)));
}

void fuzz_check(Input input)
{
  require(MB_CUR_MAX > 1 || setlocale(LC_CTYPE, "C.UTF-8"));
  const uint8_t* feed = memchr(input.bytes, '\f', input.size);
  const Input scale_text = {input.bytes, feed ? (size_t)(feed - input.bytes) : input.size};
  const Input keymap_text = feed ? (Input){feed + 1, input.size - scale_text.size - 1} : input;

  static ScalaScale scale;
  static ScalaKeymap keymap;
  const ScalaScale* valid_scale = read_scale(scale_text, &scale) ? &scale : NULL;
  const ScalaKeymap* valid_keymap = read_keymap(keymap_text, &keymap) ? &keymap : NULL;
  check_windows_line_ends(scale_text, valid_scale);

  const CgTemperament temperament = scala_temperament(valid_scale, valid_keymap);
  for (int key = 0; key < CG_KEYS; ++key) {
    require(isfinite(temperament.pitch[key]) || (valid_keymap && isnan(temperament.pitch[key])));
  }
}

void fuzz_make_seed(Seed* seed, Random* random)
{
  static Seed scale;
  scale.size = 0;
  put_scale(&scale, random);
  if (!random_below(random, 3)) {
    put_text(&scale, "! @ABL REFERENCE_PITCH 3 %u 432.0\n", random_below(random, 4));
  }
  const bool is_utf16 = !random_below(random, 6);
  put_bytes(seed, "\xFF\xFE", is_utf16 ? 2 : 0);
  for (size_t i = 0; i < scale.size; ++i) {
    (is_utf16 ? put_word : put_byte)(seed, scale.bytes[i]);
  }
  put_byte(seed, '\f');
  put_keymap(seed, random);
}
