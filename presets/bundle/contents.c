#include "presets/bundle/contents.h"

#include "plugin/stored.h"
#include "presets/turtle.h"

#include <locale.h>

const char* const bundle_file_names[BUNDLE_FILE_COUNT] = {"instrument.ttl", "resonator.ttl",
                                                          "manifest.ttl"};

static const char prefixes[] = "@prefix atom: <http://lv2plug.in/ns/ext/atom#> .\n"
                               "@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n"
                               "@prefix pset: <http://lv2plug.in/ns/ext/presets#> .\n"
                               "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n"
                               "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
                               "@prefix state: <http://lv2plug.in/ns/ext/state#> .\n"
                               "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n";

static const BundleSound* sound_in(const BundleContents* contents, BundleFile which)
{
  return which == BUNDLE_INSTRUMENT ? contents->instrument : contents->resonator;
}

static CgKind kind_in(BundleFile which)
{
  return which == BUNDLE_INSTRUMENT ? CG_KIND_STRING : CG_KIND_RESONATOR;
}

bool bundle_has_file(const BundleContents* contents, BundleFile which)
{
  return which == BUNDLE_MANIFEST || sound_in(contents, which);
}

// A preset's URI is its file's, as with those that hosts save.
static void begin_preset(FILE* file, const BundleContents* contents, BundleFile which)
{
  fprintf(file, "\n<%s> a pset:Preset", bundle_file_names[which]);
  turtle_plugins(file, kind_in(which));
  turtle_text(file, "rdfs:label", contents->name);
}

static void print_manifest(FILE* file, const BundleContents* contents)
{
  for (BundleFile which = 0; which < BUNDLE_MANIFEST; ++which) {
    if (bundle_has_file(contents, which)) {
      begin_preset(file, contents, which);
      fprintf(file, " ;\n  rdfs:seeAlso <%s> .\n", bundle_file_names[which]);
    }
  }
}

// The state names no scale or keymap, and so leaves the tuning alone.
static void print_preset(FILE* file, const BundleContents* contents, BundleFile which)
{
  const BundleSound* sound = sound_in(contents, which);
  begin_preset(file, contents, which);
  turtle_ports(file, kind_in(which), &sound->settings);
  fprintf(file, " ;\n  state:state [\n    <" CATGUT_PREFIX "format> \"%d\"^^xsd:int", STATE_FORMAT);
  if (sound->drawing) {
    turtle_drawing(file, sound->drawing);
  }
  if (sound->zones_size > 0) {
    turtle_chunk(file, CATGUT_PREFIX "zones", sound->zones, sound->zones_size);
  }
  fputs("\n  ] .\n", file);
}

bool bundle_print_file(FILE* file, const BundleContents* contents, BundleFile which)
{
  // The host's locale may write numbers with a comma.
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  if (!plain) {
    return false;
  }
  locale_t usual = uselocale(plain);
  fputs(BUNDLE_MARK, file);
  fputs(prefixes, file);
  if (which == BUNDLE_MANIFEST) {
    print_manifest(file, contents);
  } else {
    print_preset(file, contents, which);
  }
  uselocale(usual);
  freelocale(plain);
  return fflush(file) == 0 && !ferror(file);
}
