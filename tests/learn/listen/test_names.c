// The hints in files' names.
#include "learn/listen/names.h"
#include "tests/support/check.h"

static void names_give_keys_and_layers(void** state)
{
  (void)state;
  static const struct {
    const char* path;
    int key;
    int layer;
  } cases[] = {
      {"C4.wav", 60, 0},
      {"harp_C#3_mf.flac", 49, 5},
      {"Db4-pp.aif", 61, 2},
      {"bb2 ff.wav", 46, 7},
      {"b2.wav", 47, 0},
      {"PianoFs2v12.wav", 42, 12},
      {"F4 f.wav", 65, 6},
      {"060_v3.wav", 60, 3},
      {"01 key45 soft.wav", 45, 3},
      {"88 keys A0.wav", 21, 0},
      {"A4/ff/take2.mp3", -1, 0},
      {"tuba3 mic2.wav", -1, 0},
      {"99999999999999999999.wav", -1, 0},
      {"\xc3\xa9#4.", -1, 0},
      {"", -1, 0},
      {NULL, -1, 0},
  };
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    const LearnNamed named = learn_read_name(cases[i].path);
    if (named.key != cases[i].key || named.layer != cases[i].layer) {
      fail_msg("case %zu gave key %d and layer %d", i, named.key, named.layer);
    }
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(names_give_keys_and_layers),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
