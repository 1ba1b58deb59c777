// Prints the presets' Turtle from their table. Runs at build time.
//
// With the argument "manifest" it copies its input and adds the presets' entries instead.
#include "plugin/ports.h"
#include "presets/presets.h"
#include "presets/turtle.h"
#include "ttl/prefixes.h"

#include <stdio.h>
#include <string.h>

static void begin_preset(const Preset* preset)
{
  printf("\n<" PRESET_PREFIX "%s> a pset:Preset ;\n  pset:bank <" PRESET_BANK_PREFIX "%s>",
         preset->slug, preset_banks[preset->bank].slug);
  turtle_plugins(stdout, preset->kind);
  turtle_text(stdout, "rdfs:label", preset->label);
}

static void print_state(const Preset* preset)
{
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
    puts(" ;\n  rdfs:seeAlso <presets.ttl> .");
  }
}

int main(int argc, char** argv)
{
  if (argc > 1 && strcmp(argv[1], "manifest") == 0) {
    print_manifest();
  } else {
    print_presets();
  }
  return fflush(stdout) != 0;
}
