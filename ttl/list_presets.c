// Prints the presets' Turtle from their table. Runs at build time.
//
// With the argument "manifest" it copies its input and adds the presets' entries instead. With
// "zones NAME" it prints the state that holds those zones. That is a file of its own, which a host
// reads only for the presets that share it.
#include "plugin/ports.h"
#include "presets/presets.h"
#include "presets/turtle.h"
#include "ttl/prefixes.h"

#include <stdio.h>
#include <string.h>

#define ZONES_FILE "zones-%s.ttl"

static void begin_preset(const Preset* preset)
{
  printf("\n<" PRESET_PREFIX "%s> a pset:Preset ;\n  pset:bank <" PRESET_BANK_PREFIX "%s>",
         preset->slug, preset_banks[preset->bank].slug);
  turtle_plugins(stdout, preset->kind);
  turtle_text(stdout, "rdfs:label", preset->label);
}

// Format 1 has no zones, so it clears them whatever stale keys the host has kept.
static void print_state(const Preset* preset)
{
  if (preset->zones) {
    printf(" ;\n  state:state <" ZONES_FILE "#state>", preset->zones);
    return;
  }
  printf(" ;\n  state:state [\n    <" CATGUT_PREFIX "format> \"1\"^^xsd:int");
  if (preset_is_drawn(preset)) {
    CgDrawing drawing;
    preset_drawing(preset, &drawing);
    turtle_drawing(stdout, &drawing);
  }
  printf("\n  ]");
}

static void print_presets(void)
{
  printf("%s", TURTLE_PREFIXES);
  puts("<" CATGUT_PREFIX "format> a rdf:Property ;\n  rdfs:label \"State format\" .");
  for (size_t i = 0; i < preset_count; ++i) {
    begin_preset(&presets[i]);
    turtle_text(stdout, "rdfs:comment", presets[i].description);
    const CgSettings settings = preset_settings(&presets[i]);
    turtle_ports(stdout, presets[i].kind, &settings);
    print_state(&presets[i]);
    puts(" .");
  }
}

// Names and banks are in the manifest, so that a host can make its menu without loading more.
static void print_manifest(void)
{
  for (int c = getchar(); c != EOF; c = getchar()) {
    putchar(c);
  }
  for (size_t i = 0; i < preset_count; ++i) {
    const Preset* preset = &presets[i];
    if (i == 0 || preset->bank != presets[i - 1].bank) {
      printf("\n<" PRESET_BANK_PREFIX "%s> a pset:Bank", preset_banks[preset->bank].slug);
      turtle_plugins(stdout, preset->kind);
      turtle_text(stdout, "rdfs:label", preset_banks[preset->bank].label);
      puts(" .");
    }
    begin_preset(preset);
    if (preset->zones) {
      printf(" ;\n  rdfs:seeAlso <" ZONES_FILE ">", preset->zones);
    }
    puts(" ;\n  rdfs:seeAlso <presets.ttl> .");
  }
}

static void print_zones(const char* name)
{
  size_t size = 0;
  const uint8_t* bytes = preset_zones(&(Preset){.zones = name}, &size);
  printf("%s<" ZONES_FILE "#state> a state:State ;\n    <" CATGUT_PREFIX "format> \"2\"^^xsd:int",
         TURTLE_PREFIXES, name);
  turtle_chunk(stdout, CATGUT_PREFIX "zones", bytes, size);
  puts(" .");
}

static bool has_all_zones(void)
{
  for (size_t i = 0; i < preset_count; ++i) {
    size_t size = 0;
    if (presets[i].zones && !preset_zones(&presets[i], &size)) {
      fprintf(stderr, "%s: presets/meson.build does not list the zones \"%s\"\n", presets[i].slug,
              presets[i].zones);
      return false;
    }
  }
  return true;
}

int main(int argc, char** argv)
{
  if (!has_all_zones()) {
    return 1;
  }
  if (argc > 2 && strcmp(argv[1], "zones") == 0) {
    print_zones(argv[2]);
  } else if (argc > 1 && strcmp(argv[1], "manifest") == 0) {
    print_manifest();
  } else {
    print_presets();
  }
  return fflush(stdout) != 0;
}
