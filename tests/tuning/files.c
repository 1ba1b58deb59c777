#include "tests/tuning/files.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static char folder[] = "tunings.XXXXXX";

int files_set_up(void** state)
{
  (void)state;
  if (!mkdtemp(folder) || chdir(folder) != 0) {
    return 1;
  }
  files_write("seven.scl", "! seven.scl\nJust major\n7\n9/8\n5/4\n4/3\n3/2\n5/3\n15/8\n2\n");
  files_write("low.kbm", "0\n0\n100\n60\n60\n200.0\n0\n");
  files_write("broken.scl", "Broken\n2\n3/2\n%s%n\n");
  return 0;
}

int files_tear_down(void** state)
{
  (void)state;
  DIR* listing = opendir(".");
  for (const struct dirent* entry; (entry = readdir(listing));) {
    unlink(entry->d_name);
  }
  return closedir(listing) || chdir("..") || rmdir(folder);
}

void files_write(const char* name, const char* text)
{
  FILE* file = fopen(name, "wb");
  assert_non_null(file);
  assert_true(fputs(text, file) >= 0 && fclose(file) == 0);
}

void run_block(Rig* rig)
{
  host_run(rig->host, 64, NULL, NULL, NULL);
}

void files_send(Rig* rig, const char* property, const char* path)
{
  assert_ok(host_patch_path(rig->host, 0, property, path));
}

void files_load(Rig* rig, const char* property, const char* path)
{
  files_send(rig, property, path);
  run_block(rig);
  run_block(rig);
}

void files_load_both(Rig* rig)
{
  files_send(rig, SCALE, "seven.scl");
  files_load(rig, KEYMAP, "low.kbm");
}

static const char* notified_text(Rig* rig, const char* type, const char* property, const char* key,
                                 const char* value_type)
{
  const LV2_Atom* value = host_field(rig->host, host_notified(rig->host, type, property), key);
  return value && value->type == host_map(rig->host, value_type) ? (const char*)(value + 1) : NULL;
}

const char* notified_path(Rig* rig, const char* property)
{
  return notified_text(rig, LV2_PATCH__Set, property, LV2_PATCH__value, LV2_ATOM__Path);
}

const char* notified_name(Rig* rig)
{
  return notified_text(rig, "urn:catgut:Tuning", NULL, "http://www.w3.org/2000/01/rdf-schema#label",
                       LV2_ATOM__String);
}

const char* notified_error(Rig* rig, const char* property)
{
  return notified_text(rig, LV2_PATCH__Error, property,
                       "http://www.w3.org/2000/01/rdf-schema#comment", LV2_ATOM__String);
}

bool notified_change(Rig* rig)
{
  return host_notified(rig->host, LV2_STATE__StateChanged, NULL) != NULL;
}

double probe(Rig* rig, double frequency)
{
  const Signal note = signal_slice(rig_play(rig, PROBE_KEY, 100, 0.3), 0.05, 0.3);
  return cents(measure_partial(note, frequency, frequency).frequency, frequency);
}

void files_load_preset(Rig* rig, const char* state)
{
  char text[2048];
  (void)snprintf(text, sizeof text,
                 "@prefix atom: <" LV2_ATOM_PREFIX "> .\n"
                 "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n"
                 "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"
                 "<> a <http://lv2plug.in/ns/ext/presets#Preset> ;\n"
                 "  <" LV2_CORE__appliesTo "> <" RIG_STRING "> ;\n"
                 "  <" LV2_STATE__state "> [ %s ] .\n",
                 state);
  files_write("preset.ttl", text);
  assert_ok(host_restore_file(rig->host, "preset.ttl"));
}
