// Prints the plugin's description from the table of controls. Runs at build time.
#include "dsp/params/controls.h"
#include "plugin/ports.h"
#include "ttl/prefixes.h"

#include <stdio.h>

static const char* const unit_uris[] = {
    [CG_UNIT_DB] = "units:db",      [CG_UNIT_SECONDS] = "units:s",
    [CG_UNIT_HZ] = "units:hz",      [CG_UNIT_SEMITONES] = "units:semitone12TET",
    [CG_UNIT_CENTS] = "units:cent",
};

// Hosts such as Ardour log an error for a parameter whose range is a vector, so the curves and
// the zones are described but not listed as patch:writable.
static void print_properties(void)
{
  puts(
      "<" CATGUT_PREFIX "displacement> a rdf:Property ;\n"
      "  rdfs:label \"Displacement\" ;\n"
      "  rdfs:comment \"The drawn shape: 2 to 4096 floats from nut to bridge.\" ;\n"
      "  rdfs:range atom:Vector .\n\n"
      "<" CATGUT_PREFIX "velocity> a rdf:Property ;\n"
      "  rdfs:label \"Velocity\" ;\n"
      "  rdfs:comment \"The drawn velocity, where length and wave speed are 1.\" ;\n"
      "  rdfs:range atom:Vector .\n\n"
      "<" CATGUT_PREFIX "zones> a rdf:Property ;\n"
      "  rdfs:label \"Zones\" ;\n"
      "  rdfs:comment \"What the strings are at up to 512 keys and velocities.\" ;\n"
      "  rdfs:range atom:Chunk .\n\n"
      "<" CATGUT_PREFIX "scale> a lv2:Parameter ;\n"
      "  rdfs:label \"Scale\" ;\n"
      "  rdfs:comment \"A Scala scale (.scl or .ascl). An empty path gives equal temperament.\" ;\n"
      "  rdfs:range atom:Path .\n\n"
      "<" CATGUT_PREFIX "keymap> a lv2:Parameter ;\n"
      "  rdfs:label \"Keymap\" ;\n"
      "  rdfs:comment \"A Scala keyboard map (.kbm). With none, the scale starts on key 60.\" ;\n"
      "  rdfs:range atom:Path .\n");
}

static void print_project(void)
{
  puts("<" CATGUT_PREFIX "project> a doap:Project ;\n  doap:name \"Catgut\" ;\n"
       "  doap:license <https://spdx.org/licenses/ISC> ;\n"
       "  doap:maintainer [ foaf:name \"The Catgut project\" ] .\n");
}

static void print_groups(void)
{
  puts("<" CATGUT_PREFIX "group#in> a pg:StereoGroup , pg:InputGroup ;\n"
       "  lv2:name \"In\" ;\n  lv2:symbol \"in\" .\n");
  puts("<" CATGUT_PREFIX "group#out> a pg:StereoGroup , pg:OutputGroup ;\n"
       "  lv2:name \"Out\" ;\n  lv2:symbol \"out\" .\n");
  for (int i = 0; i < CG_GROUP_COUNT; ++i) {
    const char* name = cg_group_names[i];
    printf("<" CATGUT_PREFIX "group#%s> a pg:InputGroup ;\n"
           "  lv2:name \"%s\" ;\n  lv2:symbol \"group_%s\" .\n\n",
           name, name, name);
  }
}

static void begin_port(const char* types, unsigned index, const char* symbol, const char* name)
{
  printf(" ;\n  lv2:port [\n    a %s ;\n    lv2:index %u ;\n    lv2:symbol \"%s\" ;\n"
         "    lv2:name \"%s\" ;\n",
         types, index, symbol, name);
}

static void print_atom_port(const char* types, unsigned index, const char* symbol, const char* name,
                            const char* supports)
{
  begin_port(types, index, symbol, name);
  printf("    atom:bufferType atom:Sequence ;\n    atom:supports %s ;\n"
         "    lv2:designation lv2:control ;\n    rsz:minimumSize %d\n  ]",
         supports, ATOM_PORT_SIZE);
}

static void print_output(unsigned index, const char* symbol, const char* name, const char* side)
{
  begin_port("lv2:OutputPort , lv2:AudioPort", index, symbol, name);
  printf("    pg:group <" CATGUT_PREFIX "group#out> ;\n    lv2:designation %s\n  ]", side);
}

static void print_stereo_input(unsigned index, const char* symbol, const char* name,
                               const char* side)
{
  begin_port("lv2:InputPort , lv2:AudioPort", index, symbol, name);
  printf("    pg:group <" CATGUT_PREFIX "group#in> ;\n    lv2:designation %s\n  ]", side);
}

static void print_scale(CgControl control)
{
  const CgControlInfo* info = &cg_controls[control];
  if (unit_uris[info->unit]) {
    printf("    units:unit %s ;\n", unit_uris[info->unit]);
  }
  if (info->scale == CG_SCALE_LOG) {
    puts("    lv2:portProperty pprops:logarithmic ;");
  }
  if (info->scale == CG_SCALE_TOGGLE) {
    puts("    lv2:portProperty lv2:toggled ;");
  }
  if (control == CG_ENABLED) {
    puts("    lv2:designation lv2:enabled ;");
  }
  if (cg_control_is_stepped(control)) {
    puts("    lv2:portProperty lv2:integer ;");
  }
  if (info->choices) {
    puts("    lv2:portProperty lv2:enumeration ;");
    for (int i = 0; i <= (int)info->maximum; ++i) {
      printf("    lv2:scalePoint [ rdfs:label \"%s\" ; rdf:value %d ] ;\n", info->choices[i], i);
    }
  }
}

static void print_control(CgKind kind, CgControl control)
{
  const CgControlInfo* info = &cg_controls[control];
  begin_port("lv2:InputPort , lv2:ControlPort", port_of_control(kind, control), info->symbol,
             info->name);
  printf("    rdfs:comment \"%s\" ;\n    pg:group <" CATGUT_PREFIX "group#%s> ;\n", info->help,
         cg_group_names[info->group]);
  print_scale(control);
  if (cg_control_is_optional(control)) {
    puts("    lv2:portProperty lv2:connectionOptional ;");
  }
  printf("    lv2:default %g ;\n    lv2:minimum %g ;\n    lv2:maximum %g\n  ]", info->initial,
         info->minimum, info->maximum);
}

static const char* const headings[CG_KIND_COUNT] = {
    "<" CATGUT_STRING_URI "> a lv2:Plugin , lv2:InstrumentPlugin ;\n"
    "  doap:name \"Catgut\" ;\n"
    "  rdfs:comment \"A waveguide string that plays the starting state you draw.\" ;",
    "<" CATGUT_RESONATOR_URI "> a lv2:Plugin , lv2:SimulatorPlugin ;\n"
    "  doap:name \"Catgut Resonator\" ;\n"
    "  rdfs:comment \"Strings that ring along with the input.\" ;",
    "<" CATGUT_STEREO_RESONATOR_URI "> a lv2:Plugin , lv2:SimulatorPlugin ;\n"
    "  doap:name \"Catgut Stereo Resonator\" ;\n"
    "  rdfs:comment \"Strings that ring along with a stereo input.\" ;\n"
    "  pg:mainInput <" CATGUT_PREFIX "group#in> ;",
};

static void print_plugin(CgKind kind)
{
  puts(headings[kind]);
  printf("  doap:license <https://spdx.org/licenses/ISC> ;\n"
         "  lv2:project <" CATGUT_PREFIX "project> ;\n"
         "  lv2:minorVersion %d ;\n  lv2:microVersion %d ;\n"
         "  lv2:requiredFeature urid:map ;\n"
         "  lv2:optionalFeature lv2:hardRTCapable , log:log , state:threadSafeRestore , "
         "work:schedule ;\n"
         "  lv2:extensionData state:interface , work:interface ;\n"
         "  patch:writable <" CATGUT_PREFIX "scale> , <" CATGUT_PREFIX "keymap> ;\n"
         "  pg:mainOutput <" CATGUT_PREFIX "group#out>",
         CATGUT_MINOR_VERSION, CATGUT_MICRO_VERSION);
  print_atom_port("lv2:InputPort , atom:AtomPort", PORT_CONTROL, "control", "Control",
                  "midi:MidiEvent , patch:Message");
  print_atom_port("lv2:OutputPort , atom:AtomPort", PORT_NOTIFY, "notify", "Notify",
                  "patch:Message");
  print_output(PORT_OUT_L, "out_l", "Left", "pg:left");
  print_output(PORT_OUT_R, "out_r", "Right", "pg:right");
  if (kind == CG_KIND_RESONATOR) {
    begin_port("lv2:InputPort , lv2:AudioPort", PORT_IN, "in", "In");
    printf("  ]");
  } else if (kind == CG_KIND_STEREO_RESONATOR) {
    print_stereo_input(PORT_IN, "in_l", "In left", "pg:left");
    print_stereo_input(PORT_IN_R, "in_r", "In right", "pg:right");
  }
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    if (cg_kind_has_control(kind, control)) {
      print_control(kind, control);
    }
  }
  puts(" .");
}

int main(void)
{
  printf("%s", TURTLE_PREFIXES);
  print_project();
  print_properties();
  print_groups();
  for (CgKind kind = 0; kind < CG_KIND_COUNT; ++kind) {
    print_plugin(kind);
  }
  return fflush(stdout) != 0;
}
