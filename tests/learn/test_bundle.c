// The bundles of users' presets, as lilv reads them.
#include "presets/bundle/bundle.h"
#include "presets/bundle/place.h"
#include "tests/support/random.h"
#include "tests/tools/shell.h"

#include <lilv/lilv.h>

#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>

#define SNAPSHOT "find . -mindepth 1 | sort; find . -type f -exec cat {} + | cksum"

static const char* save(const char* path, const char* name)
{
  const BundleSound sound = {.settings = cg_default_settings()};
  return bundle_save(path, &(BundleContents){name, &sound, &sound});
}

static void assert_label(const char* name, const char* wanted)
{
  char path[PATH_MAX];
  assert_null(bundle_place(name, path));
  assert_null(save(path, name));
  LilvWorld* world = lilv_world_new();
  lilv_world_load_all(world);
  LilvNode* label = lilv_new_uri(world, LILV_NS_RDFS "label");
  char file[PATH_MAX + 32];
  snprintf(file, sizeof file, "%s/instrument.ttl", path);
  LilvNode* preset = lilv_new_file_uri(world, NULL, file);
  assert_int_equal(lilv_world_load_resource(world, preset), 1);
  LilvNodes* labels = lilv_world_find_nodes(world, preset, label, NULL);
  assert_int_equal(lilv_nodes_size(labels), 1);
  assert_string_equal(lilv_node_as_string(lilv_nodes_get_first(labels)), wanted);
  lilv_nodes_free(labels);
  lilv_node_free(preset);
  lilv_node_free(label);
  lilv_world_free(world);
}

TEST(a_name_is_text_whatever_it_holds)
{
  static const char* const names[] = {"My Guitar",
                                      "My_Guitar",
                                      "My-20Guitar",
                                      "my guitar",
                                      "../../up",
                                      "/",
                                      ".",
                                      "catgut",
                                      "a\" ; lv2:appliesTo <urn:x> . #",
                                      "\"\"\"",
                                      "back\\slash\\",
                                      "\\u0041",
                                      "%s%n%41",
                                      "two\nlines\r\t\x01\x7F",
                                      "Cr\xC3\xA8me \xE7\x90\xB4 \xF0\x9F\x8E\xB8"};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    assert_label(names[i], names[i]);
  }
  char long_name[1001] = "";
  memset(long_name, '/', sizeof long_name - 1);
  assert_label(long_name, long_name);
  long_name[999] = 'x';
  assert_label(long_name, long_name);
  assert_int_equal(strtol(shell("test \"$(ls -A)\" = .lv2; ls -A .lv2 | wc -l"), NULL, 10),
                   COUNT_OF(names) + 2);
}

TEST(bytes_that_are_not_utf8_are_replaced)
{
#define BAD "\xEF\xBF\xBD"
  assert_label("Caf\xE9\" x", "Caf" BAD "\" x");
  assert_label("cut \xE7\x90", "cut " BAD BAD);
  assert_label("overlong \xC0\xA2", "overlong " BAD BAD);
  assert_label("half \xED\xA0\x80", "half " BAD BAD BAD);
  assert_label("high \xF4\x90\x80\x80\xFF", "high " BAD BAD BAD BAD BAD);
}

TEST(zones_of_any_size_are_base64)
{
  Random random = random_seed(3);
  uint8_t bytes[300];
  for (size_t i = 0; i < sizeof bytes; ++i) {
    bytes[i] = (uint8_t)random_next(&random);
  }
  for (size_t size = sizeof bytes - 2; size <= sizeof bytes; ++size) {
    const BundleSound sound = {cg_default_settings(), NULL, bytes, size};
    assert_null(bundle_save("a.lv2", &(BundleContents){"A", &sound, NULL}));
    write_file("bytes", bytes, size);
    shell("grep -qF \"<urn:catgut:zones> \\\"$(base64 -w0 bytes)\\\"^^xsd:base64Binary\" "
          "a.lv2/instrument.ttl; ! grep -r resonator a.lv2");
  }
}

TEST(controls_and_a_drawing_load_whatever_the_locale_that_saved_them)
{
  static CgDrawing drawing;
  cg_drawing_init(&drawing);
  assert_null(cg_curve_set(&drawing.curve[CG_VELOCITY], (const float[]){0, 0.625F, 0}, 3));
  BundleSound sound = {.settings = cg_default_settings(), .drawing = &drawing};
  sound.settings.value[CG_DECAY] = 1.25F;
  sound.settings.value[CG_TUNING] = 415.0F;
  setlocale(LC_NUMERIC, "comma");
  const char* fault = bundle_save(".lv2/a.lv2", &(BundleContents){"Mine", &sound, NULL});
  setlocale(LC_NUMERIC, "C");
  assert_null(fault);
  const char* controls = shell("grep -q '\"0.625\"' .lv2/a.lv2/instrument.ttl;"
                               "\"$RENDER\" --preset Mine --list-controls | tr -s ' '");
  assert_contains(controls, "\ndecay 1.25 ");
  assert_contains(controls, "\ntuning 440 ");
}

TEST(it_replaces_its_own_bundle_even_through_a_link)
{
  assert_null(save("deep/er/a.lv2/", "Old"));
  shell("ln -s deep/er/a.lv2 link; mkdir empty");
  const BundleSound sound = {.settings = cg_default_settings()};
  assert_null(bundle_save("link", &(BundleContents){"New", &sound, NULL}));
  assert_string_equal(shell("test -L link; ! grep -r Old deep; find deep/er/ -mindepth 1 | sort"),
                      "deep/er/a.lv2\ndeep/er/a.lv2/instrument.ttl\ndeep/er/a.lv2/manifest.ttl\n");
  assert_null(save("empty", "New"));
}

TEST(it_leaves_anything_else_alone)
{
  assert_null(save("added.lv2", "Old"));
  assert_null(save("resaved.lv2", "Old"));
  shell("echo mine >added.lv2/notes.txt; echo '# By a host' >resaved.lv2/instrument.ttl;"
        "mkdir other.lv2; echo '# Theirs' >other.lv2/manifest.ttl; echo song >file;"
        "ln -s nowhere dangling");
  static const char* const cases[][2] = {{"added.lv2", "did not save"},
                                         {"resaved.lv2", "did not save"},
                                         {"other.lv2", "not a preset"},
                                         {"file", "not a preset"},
                                         {".", "not a preset"},
                                         {"dangling", "link to nothing"},
                                         {"file/a.lv2", "Not a directory"},
                                         {"", "No such file"}};
  char* before = strdup(shell(SNAPSHOT));
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    assert_contains(bundle_check(cases[i][0]), cases[i][1]);
    assert_contains(save(cases[i][0], "New"), cases[i][1]);
  }
  assert_null(bundle_check("not/there/yet.lv2"));
  assert_string_equal(shell(SNAPSHOT), before);
  free(before);
}

TEST(a_failure_to_write_keeps_the_older_bundle)
{
  assert_null(save("a.lv2", "Old"));
  char* before = strdup(shell(SNAPSHOT));
  struct rlimit usual;
  getrlimit(RLIMIT_FSIZE, &usual);
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, usual.rlim_max});
  const char* fault = save("a.lv2", "New");
  setrlimit(RLIMIT_FSIZE, &usual);
  assert_string_equal(fault, "File too large");
  assert_string_equal(shell(SNAPSHOT), before);
  free(before);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      SHELL_TEST(a_name_is_text_whatever_it_holds),
      SHELL_TEST(bytes_that_are_not_utf8_are_replaced),
      SHELL_TEST(zones_of_any_size_are_base64),
      SHELL_TEST(controls_and_a_drawing_load_whatever_the_locale_that_saved_them),
      SHELL_TEST(it_replaces_its_own_bundle_even_through_a_link),
      SHELL_TEST(it_leaves_anything_else_alone),
      SHELL_TEST(a_failure_to_write_keeps_the_older_bundle),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
