// Prints the presets' Turtle from their table. Runs at build time.
//
// With the argument "manifest" it copies its input and adds the presets' entries instead.
#include "plugin/ports.h"
#include "presets/presets.h"
#include "ttl/prefixes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { POINTS_PER_LINE = 4, FLOAT_DIGITS = 9 };

static const char* const curve_names[CG_CURVE_COUNT] = {"displacement", "velocity"};

static void print_text(const char* predicate, const char* text)
{
  printf(" ;\n  %s \"", predicate);
  for (; *text; ++text) {
    printf(*text == '"' || *text == '\\' ? "\\%c" : "%c", *text);
  }
  putchar('"');
}

// The shortest form that reads back as the same float.
static void print_float(float value)
{
  char text[32];
  for (int digits = 6; digits <= FLOAT_DIGITS; ++digits) {
    snprintf(text, sizeof text, "%.*g", digits, value);
    if (strtof(text, NULL) == value) {
      break;
    }
  }
  printf("\"%s\"^^xsd:float", text);
}

static void print_plugins(const Preset* preset)
{
  for (CgKind kind = 0; kind < CG_KIND_COUNT; ++kind) {
    if (preset_applies_to(preset, kind)) {
      printf(" ;\n  lv2:appliesTo <%s>", plugin_uri(kind));
    }
  }
}

static void begin_preset(const Preset* preset)
{
  printf("\n<" PRESET_PREFIX "%s> a pset:Preset ;\n  pset:bank <" PRESET_BANK_PREFIX "%s>",
         preset->slug, preset_banks[preset->bank].slug);
  print_plugins(preset);
  print_text("rdfs:label", preset->label);
}

static void print_ports(const Preset* preset)
{
  const CgSettings settings = preset_settings(preset);
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    if (preset_sets(control) && cg_kind_has_control(preset->kind, control)) {
      printf(" ;\n  lv2:port [ lv2:symbol \"%s\" ; pset:value ", cg_controls[control].symbol);
      print_float(settings.value[control]);
      printf(" ]");
    }
  }
}

static void print_curve(const char* name, const CgCurve* curve)
{
  printf(" ;\n    <" CATGUT_PREFIX "%s> [\n      a atom:Vector ;\n"
         "      atom:childType atom:Float ;\n      rdf:value (",
         name);
  for (size_t i = 0; i < curve->count; ++i) {
    printf(i % POINTS_PER_LINE ? " " : "\n        ");
    print_float(curve->points[i]);
  }
  printf("\n      )\n    ]");
}

static void print_state(const Preset* preset)
{
  printf(" ;\n  state:state [\n    <" CATGUT_PREFIX "format> \"1\"^^xsd:int");
  if (preset_is_drawn(preset)) {
    CgDrawing drawing;
    preset_drawing(preset, &drawing);
    for (size_t kind = 0; kind < CG_CURVE_COUNT; ++kind) {
      print_curve(curve_names[kind], &drawing.curve[kind]);
    }
  }
  printf("\n  ]");
}

static void print_presets(void)
{
  printf("%s", TURTLE_PREFIXES);
  puts("<" CATGUT_PREFIX "format> a rdf:Property ;\n  rdfs:label \"State format\" .");
  for (size_t i = 0; i < preset_count; ++i) {
    begin_preset(&presets[i]);
    print_text("rdfs:comment", presets[i].description);
    print_ports(&presets[i]);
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
      print_plugins(preset);
      print_text("rdfs:label", preset_banks[preset->bank].label);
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
