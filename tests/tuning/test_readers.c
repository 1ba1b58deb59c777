// The Scala readers, and the pitches that their results give.
#include "tests/support/check.h"
#include "tests/support/random.h"
#include "tuning/scala.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

static const char triad[] = "! triad.scl\n!\nDreiklang für Bach\n 3\n!\n 5/4\n 701.955\n 2\n";
static const char white_keys[] =
    "! map\n12\n21\n108\n60\n69\n432.5\n3\n0\nx\nx\nx\n1\nx\nx\n2\nx\n2\n";

static ScalaScale scale;
static ScalaKeymap keymap;
static ScalaError error;

static bool read_scale(const char* text)
{
  return scala_read_scale(text, strlen(text), &scale, &error);
}

static bool read_keymap(const char* text)
{
  return scala_read_keymap(text, strlen(text), &keymap, &error);
}

static void assert_triad(const void* bytes, size_t size)
{
  if (!scala_read_scale(bytes, size, &scale, &error)) {
    fail_msg("line %u: %s", error.line, error.cause);
  }
  assert_string_equal(scale.description, "Dreiklang für Bach");
  assert_int_equal(scale.count, 3);
  assert_near(scale.cents[0], 386.3137138648, 1e-9);
  assert_near(scale.cents[1], 701.955, 1e-9);
  assert_near(scale.cents[2], 1200.0, 1e-9);
}

static void spacing_remarks_and_line_ends_change_nothing(void** state)
{
  (void)state;
  static const char* const forms[] = {
      triad,
      "\xEF\xBB\xBF! a\r\nDreiklang für Bach\r\n3\r\n5/4\r\n701.955\r\n2/1\r\n\x1A",
      "! a\rDreiklang f\xFCr Bach\r3\r5/4\r701.955\r2",
      "! a\r\r\nDreiklang für Bach\r\r\n3\r\r\n5/4\r\r\n701.955\r\r\n2\r\r\n",
      "\n\n  ! a\n\n\tDreiklang  für\u00A0Bach \n\n3 notes\n\n5 / 4\n\u00A0+701.95500\n4/2\n\n",
      "Dreiklang für Bach\n3!\n5/4(3rd)\n701.955cents ! 3/2\n2 // 1200.0\n9/8\nThe end\n",
  };
  for (size_t i = 0; i < COUNT_OF(forms); ++i) {
    assert_triad(forms[i], strlen(forms[i]));
  }
}

static void utf16_is_read_in_either_order_with_or_without_a_mark(void** state)
{
  (void)state;
  static const uint_least16_t units[] = u"\uFEFFDreiklang für Bach\r\n3\r\n5/4 𝄞\r\n701.955\r\n2";
  uint8_t bytes[sizeof units];
  for (size_t big = 0; big < 2; ++big) {
    for (size_t i = 0; i < sizeof bytes; ++i) {
      bytes[i] = (uint8_t)(units[i / 2] >> (i % 2 == big ? 0 : 8));
    }
    assert_triad(bytes, sizeof bytes - 2);
    assert_triad(bytes + 2, sizeof bytes - 4);
  }
  assert_true(scala_read_scale(u"\uFEFF𝄞\n0", 10, &scale, &error));
  assert_string_equal(scale.description, "𝄞");
  assert_true(read_scale("\x80 \x93Young\x94 \x9F\n0"));
  assert_string_equal(scale.description, "€ “Young” Ÿ");
}

static void a_decimal_comma_locale_changes_nothing(void** state)
{
  (void)state;
  if (!setlocale(LC_NUMERIC, "comma")) {
    print_message("localedef could not build a decimal-comma locale.\n");
    skip();
  }
  assert_string_equal(localeconv()->decimal_point, ",");
  assert_triad(triad, strlen(triad));
  assert_true(read_keymap(white_keys));
  assert_near(keymap.reference_pitch, 69.0 + 12.0 * log2(432.5 / 440.0), 1e-9);
}

static void a_description_may_be_empty_or_begin_with_a_number(void** state)
{
  (void)state;
  static const char* const cases[][2] = {
      {"!\n\n2\n3\n4\n", ""},
      {"!\n\n2 notes\n3/1\n4\n", ""},
      {"!\n\n2 tones\n2\n3\n4\n", "2 tones"},
      {"12\n2\n3\n4\n", "12"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    assert_true(read_scale(cases[i][0]));
    assert_string_equal(scale.description, cases[i][1]);
    assert_near(scale.cents[1], 2400.0, 1e-9);
  }
}

static void a_broken_file_gets_its_line_and_cause(void** state)
{
  (void)state;
  static const struct {
    bool (*read)(const char*);
    const char* text;
    unsigned line;
    const char* cause;
  } cases[] = {
      {read_scale, "", 0, "empty"},
      {read_scale, "!\nName\n", 2, "ends before the number of degrees"},
      {read_scale, "Name\n4097\n", 2, "0 to 4096"},
      {read_scale, "Name\n-1\n", 2, "0 to 4096"},
      {read_scale, "Name\r\n2\r\n!\r\n3/2\r\n", 4, "ends before degree 2 of 2"},
      {read_scale, "Name\n1\n701,955\n", 3, "\"701,955\""},
      {read_scale, "Name\n1\n7\\12\n", 3, "cents with a period"},
      {read_scale, "Name\n1\n1.2e3\n", 3, "cents with a period"},
      {read_scale, "Name\n1\n3/2.5\n", 3, "cents with a period"},
      {read_scale, "Name\n1\n3/\n", 3, "cents with a period"},
      {read_scale, "Name\n1\n3/0\n", 3, "above 0"},
      {read_scale, "Name\n1\n-3/2\n", 3, "above 0"},
      {read_scale, white_keys, 9, "above 0"},
      {read_keymap, triad, 3, "size of the map"},
      {read_keymap, "0\n60\n59\n", 3, "last key"},
      {read_keymap, "0\n0\n127\n60\n69\n0.0\n0\n", 6, "frequency"},
      {read_keymap, "0\n0\n127\n60\n69\n440,5\n0\n", 6, "frequency"},
      {read_keymap, "2\n0\n127\n60\n69\n440\n0\n0\nx\n", 5, "reference key"},
      {read_keymap, "2\n0\n127\n60\n60\n440\n0\n0\nC#\n", 9, "entry"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    assert_false(cases[i].read(cases[i].text));
    if (error.line != cases[i].line || !strstr(error.cause, cases[i].cause)) {
      fail_msg("case %zu gave line %u: %s", i, error.line, error.cause);
    }
  }
}

static void the_limits_are_exact(void** state)
{
  (void)state;
  static char text[SCALA_MAX_BYTES + 1];
  memset(text, '\n', sizeof text);
  char* end = text + sprintf(text, "Name\n4096");
  for (int i = 1; i <= 4096; ++i) {
    end += sprintf(end, "\n%d.", i);
  }
  assert_true(scala_read_scale(text, 1 << 20, &scale, &error));
  assert_near(scale.cents[4095], 4096.0, 0.0);
  assert_false(scala_read_scale(text, (1 << 20) + 1, &scale, &error));
  assert_non_null(strstr(error.cause, "1 MiB"));
}

static void a_keymap_places_anchors_and_leaves_out_keys(void** state)
{
  (void)state;
  assert_true(read_scale(triad) && read_keymap(white_keys));
  const CgTemperament both = scala_temperament(&scale, &keymap);
  const double anchor = 69.0 + 12.0 * log2(432.5 / 440.0);
  assert_near(both.pitch[69], anchor, 1e-9);
  assert_near(both.pitch[60], anchor - 7.01955, 1e-9);
  assert_near(both.pitch[40], anchor - 7.01955 - 24.0 + 12.0 * log2(1.25), 1e-9);
  assert_false(isnan(both.pitch[21]) || isnan(both.pitch[108]));
  assert_true(isnan(both.pitch[61]) && isnan(both.pitch[71]));
  assert_true(isnan(both.pitch[19]) && isnan(both.pitch[112]));
  assert_near(scala_temperament(NULL, &keymap).pitch[72], anchor + 1.0, 1e-9);

  assert_true(read_keymap("1\n0\n127\n60\n60\n440\n2\n0\n"));
  assert_near(scala_temperament(&scale, &keymap).pitch[58], 69.0 - 2 * 7.01955, 1e-9);
  const CgTemperament none = scala_temperament(NULL, NULL);
  const CgTemperament equal = cg_equal_temperament();
  assert_memory_equal(&none, &equal, sizeof equal);
}

static void random_scales_give_the_pitches_that_were_written(void** state)
{
  (void)state;
  Random random = random_seed(1);
  for (int round = 0; round < 300; ++round) {
    const int count = 1 + (int)random_below(&random, 40);
    double semitones[41] = {0.0};
    char text[2048];
    char* end = text + sprintf(text, "Random\n%d\n", count);
    for (int i = 1; i <= count; ++i) {
      const unsigned above = 1 + random_below(&random, 1U << 31U);
      const unsigned below = 1 + random_below(&random, 1U << 31U);
      semitones[i] = 12.0 * log2((double)above / below);
      end += above % 2 ? sprintf(end, "%u/%u\n", above, below)
                       : sprintf(end, "%.25f\n", 100.0 * semitones[i]);
    }
    assert_true(read_scale(text));
    const CgTemperament result = scala_temperament(&scale, NULL);
    for (int i = 0; i <= count; ++i) {
      assert_near(result.pitch[60 + i], 60.0 + semitones[i], 1e-9);
    }
    for (int key = count; key < CG_KEYS; ++key) {
      assert_near(result.pitch[key] - result.pitch[key - count], semitones[count], 1e-9);
    }
  }
}

// Overwrites a few bytes, and may stretch a digit into a number beyond any double.
static size_t damage(Random* random, const char* sample, char* to)
{
  size_t size = 0;
  for (; *sample; ++sample) {
    const uint32_t luck = random_below(random, 60);
    const size_t copies = luck == 0 ? random_below(random, 1200) : 1;
    memset(to + size, luck == 1 ? (int)random_below(random, 256) : *sample, copies);
    size += copies;
  }
  return size;
}

static void assert_utf8(const char* text)
{
  assert_true(mbstowcs(NULL, text, 0) != (size_t)-1);
}

static void damaged_files_are_refused_or_stay_finite(void** state)
{
  (void)state;
  assert_non_null(setlocale(LC_CTYPE, "C.UTF-8"));
  Random random = random_seed(2);
  static char text[1200 * (sizeof triad + sizeof white_keys)];
  int accepted = 0;
  for (int round = 0; round < 4000; ++round) {
    if (!scala_read_scale(text, damage(&random, triad, text), &scale, &error) ||
        !scala_read_keymap(text, damage(&random, white_keys, text), &keymap, &error)) {
      assert_true(error.line > 0);
      assert_utf8(error.cause);
      continue;
    }
    ++accepted;
    assert_utf8(scale.description);
    const CgTemperament linear = scala_temperament(&scale, NULL);
    const CgTemperament mapped = scala_temperament(&scale, &keymap);
    for (int key = 0; key < CG_KEYS; ++key) {
      assert_true(isfinite(linear.pitch[key]) && !isinf(mapped.pitch[key]));
    }
  }
  assert_between(accepted, 200, 3800);
}

static void absurd_values_stay_finite(void** state)
{
  (void)state;
  char text[4096];
  (void)sprintf(text, "Absurd\n3\n3%0400d/2%0400d\n-9%0900d.\n1%0900d\n", 0, 0, 0, 0);
  assert_true(read_scale(text));
  assert_near(scale.cents[0], 701.955, 1e-3);
  assert_near(scale.cents[1], -1e9, 0.0);
  assert_near(scale.cents[2], 900 * 1200 * log2(10.0), 1e-3);
  assert_true(read_scale("Only 1/1\n0\n"));
  assert_near(scala_temperament(&scale, NULL).pitch[3], 60.0, 0.0);
}

static bool read_semitones_with(const char* comment)
{
  char text[256];
  (void)snprintf(
      text, sizeof text,
      "Equal\n12\n100.\n200.\n300.\n400.\n500.\n600.\n700.\n800.\n900.\n1000.\n1100.\n2\n%s",
      comment);
  return read_scale(text);
}

static double hertz_of_key(const ScalaKeymap* map, int key)
{
  return 440.0 * exp2((scala_temperament(&scale, map).pitch[key] - 69.0) / 12.0);
}

static void abletons_reference_pitch_holds_unless_there_is_a_keymap(void** state)
{
  (void)state;
  static const struct {
    const char* comment;
    double hertz; // Of key 69
  } cases[] = {
      {"! @ABL REFERENCE_PITCH 3 9 432.0\n", 432.0},
      {"!@ABL  REFERENCE_PITCH\t4 9 415 Hz\r\n! @ABL NOTE_NAMES C D", 415.0},
      {"! @ABL REFERENCE_PITCH -2 9 13.5", 432.0},
      {"! @ABL REFERENCE_PITCH 3 0 256", 430.538964610},
      {"! @ABL REFERENCE_PITCH 3 9 400\n! @ABL REFERENCE_PITCH 3 9 432", 432.0},
      {"!! @ABL REFERENCE_PITCH 3 9 432.0", 440.0},
      {"! @ABL REFERENCE_PITCHES 3 9 432.0", 440.0},
      {"! See @ABL REFERENCE_PITCH", 440.0},
  };
  assert_true(read_keymap("0\n0\n127\n60\n69\n450\n0\n"));
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    assert_true(read_semitones_with(cases[i].comment));
    assert_near(hertz_of_key(NULL, 69), cases[i].hertz, 1e-6);
    assert_near(hertz_of_key(&keymap, 69), 450.0, 1e-6);
  }
  assert_true(read_scale("Tritave\n3\n3/2\n2\n3\n! @ABL REFERENCE_PITCH 4 1 1200"));
  assert_near(hertz_of_key(NULL, 64), 1200.0, 1e-6);
  assert_true(read_scale("Drone\n0\n! @ABL REFERENCE_PITCH 3 0 100"));
  assert_near(hertz_of_key(NULL, 64), 100.0, 1e-6);
}

static void a_malformed_reference_pitch_gets_its_line_and_cause(void** state)
{
  (void)state;
  static const char* const cases[][2] = {
      {"", "the octave of REFERENCE_PITCH must be a whole number from -2 to 8"},
      {"9 9 432", "the octave"},
      {"A3 432", "not \"A3\""},
      {"3 12 432", "the degree of REFERENCE_PITCH must be a whole number from 0 to 11, not \"12\""},
      {"3 -1 432", "the degree"},
      {"3 432.0", "the degree"},
      {"3 9", "the frequency of REFERENCE_PITCH must be a number above 0"},
      {"3 9 0", "the frequency"},
      {"3 9 432,5", "not \"432,5\""},
  };
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    char comment[64];
    (void)snprintf(comment, sizeof comment, "! @ABL REFERENCE_PITCH %s\n", cases[i][0]);
    assert_false(read_semitones_with(comment));
    assert_int_equal(error.line, 15);
    assert_non_null(strstr(error.cause, cases[i][1]));
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(spacing_remarks_and_line_ends_change_nothing),
      cmocka_unit_test(utf16_is_read_in_either_order_with_or_without_a_mark),
      cmocka_unit_test(a_description_may_be_empty_or_begin_with_a_number),
      cmocka_unit_test(a_broken_file_gets_its_line_and_cause),
      cmocka_unit_test(the_limits_are_exact),
      cmocka_unit_test(a_keymap_places_anchors_and_leaves_out_keys),
      cmocka_unit_test(random_scales_give_the_pitches_that_were_written),
      cmocka_unit_test(damaged_files_are_refused_or_stay_finite),
      cmocka_unit_test(absurd_values_stay_finite),
      cmocka_unit_test(abletons_reference_pitch_holds_unless_there_is_a_keymap),
      cmocka_unit_test(a_malformed_reference_pitch_gets_its_line_and_cause),
      cmocka_unit_test(a_decimal_comma_locale_changes_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
