// The released interface, written out. Sessions and scripts depend on it: add rows, and never
// change or remove one.
#pragma once

enum { STRING, RESONATOR, STEREO_RESONATOR, PLUGIN_COUNT, ABSENT = -1 };

static const char* const plugin_uris[PLUGIN_COUNT] = {"urn:catgut:string", "urn:catgut:resonator",
                                                      "urn:catgut:stereo-resonator"};
static const char* const editor_uri = "urn:catgut:editor";

// The last port of the first release, and its lv2:minorVersion.
static const char* const last_required_port = "mpe";
enum { FIRST_MINOR_VERSION = 2 };

typedef enum { ATOM_IN, ATOM_OUT, AUDIO_IN, AUDIO_OUT, REAL, INTEGER, CHOICE, TOGGLE } PortType;

typedef struct {
  int index[PLUGIN_COUNT];
  const char* symbol;
  PortType type;
  float minimum;
  float maximum;
  const char* choices[6];
} Port;

// clang-format off
static const Port ports[] = {
    {{0, 0, 0}, "control", ATOM_IN, 0, 0, {0}},
    {{1, 1, 1}, "notify", ATOM_OUT, 0, 0, {0}},
    {{2, 2, 2}, "out_l", AUDIO_OUT, 0, 0, {0}},
    {{3, 3, 3}, "out_r", AUDIO_OUT, 0, 0, {0}},
    {{ABSENT, 4, ABSENT}, "in", AUDIO_IN, 0, 0, {0}},
    {{ABSENT, ABSENT, 4}, "in_l", AUDIO_IN, 0, 0, {0}},
    {{ABSENT, ABSENT, 5}, "in_r", AUDIO_IN, 0, 0, {0}},
    {{4, 5, 6}, "gain", REAL, -60, 12, {0}},
    {{5, 6, 7}, "exciter", CHOICE, 0, 4, {"Pluck", "Strike", "Drawn", "Hammer", "Bow"}},
    {{6, 7, 8}, "position", REAL, 0.02F, 0.98F, {0}},
    {{7, 8, 9}, "width", REAL, 0, 0.5F, {0}},
    {{8, 9, 10}, "dynamics", REAL, 0, 1, {0}},
    {{9, 10, 11}, "bridge", CHOICE, 0, 2, {"Three-tap", "Karplus-Strong", "Resistive"}},
    {{10, 11, 12}, "decay", REAL, 0.05F, 60, {0}},
    {{11, 12, 13}, "decay_track", REAL, 0, 1, {0}},
    {{12, 13, 14}, "brightness", REAL, 0, 1, {0}},
    {{13, 14, 15}, "damping", REAL, 0, 1, {0}},
    {{14, 15, 16}, "release", REAL, 0.01F, 10, {0}},
    {{15, 16, 17}, "pickup", CHOICE, 0, 1, {"Bridge", "Magnetic"}},
    {{16, 17, 18}, "pickup_position", REAL, 0.02F, 0.5F, {0}},
    {{17, 18, 19}, "spread", REAL, 0, 1, {0}},
    {{18, 19, 20}, "voices", INTEGER, 1, 128, {0}},
    {{19, 20, 21}, "bend_range", REAL, 0, 48, {0}},
    {{20, 21, 22}, "tuning", REAL, 392, 494, {0}},
    {{21, 22, 23}, "stiffness", REAL, 0, 20, {0}},
    {{22, 23, 24}, "tension", REAL, 0, 1, {0}},
    {{23, 24, 25}, "strings", INTEGER, 1, 3, {0}},
    {{24, 25, 26}, "detune", REAL, 0, 20, {0}},
    {{25, 26, 27}, "touch_type", CHOICE, 0, 2, {"Finger", "Mass", "Splice"}},
    {{26, 27, 28}, "touch", REAL, 0, 1, {0}},
    {{27, 28, 29}, "touch_position", REAL, 0.02F, 0.98F, {0}},
    {{28, 29, 30}, "body_type", CHOICE, 0, 5, {"Classical", "Folk", "Harp", "Piano", "Cello", "Zither"}},
    {{29, 30, 31}, "body", REAL, 0, 1, {0}},
    {{30, 31, 32}, "sympathy", REAL, 0, 1, {0}},
    {{ABSENT, 32, 33}, "mix", REAL, 0, 1, {0}},
    {{ABSENT, 33, 34}, "drone", CHOICE, 0, 5,
     {"None", "Guitar", "DADGAD", "Fifths", "Tanpura", "Chromatic"}},
    {{ABSENT, 34, 35}, "enabled", TOGGLE, 0, 1, {0}},
    {{31, 35, 36}, "glide", REAL, 0, 2, {0}},
    {{32, 36, 37}, "mpe", TOGGLE, 0, 1, {0}},
    {{33, 37, 38}, "noise", REAL, 0, 2, {0}},
    {{34, 38, 39}, "variation", REAL, 0, 1, {0}},
};
// clang-format on

static const struct {
  const char* uri;
  const char* type;
} properties[] = {
    {"urn:catgut:displacement", "http://lv2plug.in/ns/ext/atom#Vector"},
    {"urn:catgut:velocity", "http://lv2plug.in/ns/ext/atom#Vector"},
    {"urn:catgut:scale", "http://lv2plug.in/ns/ext/atom#Path"},
    {"urn:catgut:keymap", "http://lv2plug.in/ns/ext/atom#Path"},
    {"urn:catgut:zones", "http://lv2plug.in/ns/ext/atom#Chunk"},
};

static const struct {
  int plugin;
  const char* uri;
} presets[] = {
    {STRING, "urn:catgut:preset:archtop"},
    {STRING, "urn:catgut:preset:banjo"},
    {STRING, "urn:catgut:preset:double-bass"},
    {STRING, "urn:catgut:preset:dreadnought"},
    {STRING, "urn:catgut:preset:flatwound-electric"},
    {STRING, "urn:catgut:preset:folk-harp"},
    {STRING, "urn:catgut:preset:grand-piano"},
    {STRING, "urn:catgut:preset:plucked-cello"},
    {STRING, "urn:catgut:preset:roundwound-bass"},
    {STRING, "urn:catgut:preset:spanish-guitar"},
    {STRING, "urn:catgut:preset:upright-piano"},
    {STRING, "urn:catgut:preset:nylon-guitar"},
    {STRING, "urn:catgut:preset:steel-guitar"},
    {STRING, "urn:catgut:preset:twelve-string"},
    {STRING, "urn:catgut:preset:electric-guitar"},
    {STRING, "urn:catgut:preset:electric-bass"},
    {STRING, "urn:catgut:preset:upright-bass"},
    {STRING, "urn:catgut:preset:harp"},
    {STRING, "urn:catgut:preset:koto"},
    {STRING, "urn:catgut:preset:dulcimer"},
    {STRING, "urn:catgut:preset:piano"},
    {STRING, "urn:catgut:preset:harpsichord"},
    {STRING, "urn:catgut:preset:clavinet"},
    {STRING, "urn:catgut:preset:cello"},
    {STRING, "urn:catgut:preset:harmonics"},
    {STRING, "urn:catgut:preset:palm-mute"},
    {STRING, "urn:catgut:preset:prepared-piano"},
    {STRING, "urn:catgut:preset:spliced-wire"},
    {STRING, "urn:catgut:preset:drawbars"},
    {STRING, "urn:catgut:preset:glass-chime"},
    {STRING, "urn:catgut:preset:vowel"},
    {STRING, "urn:catgut:preset:tine"},
    {STRING, "urn:catgut:preset:one-way-pulse"},
    {STRING, "urn:catgut:preset:ideal-string"},
    {STRING, "urn:catgut:preset:karplus-strong"},
    {STRING, "urn:catgut:preset:ideal-strike"},
    {RESONATOR, "urn:catgut:preset:open-guitar"},
    {RESONATOR, "urn:catgut:preset:tanpura"},
    {RESONATOR, "urn:catgut:preset:pedal-down"},
    {RESONATOR, "urn:catgut:preset:played-strings"},
    {STRING, "urn:catgut:preset:bowed-cello"},
    {STRING, "urn:catgut:preset:bowed-grand"},
    {STRING, "urn:catgut:preset:muted-banjo"},
    {STRING, "urn:catgut:preset:weighted-harp"},
    {STRING, "urn:catgut:preset:chiming-upright"},
    {STRING, "urn:catgut:preset:eighteen-string"},
    {STRING, "urn:catgut:preset:shape-shifter"},
    {STRING, "urn:catgut:preset:talking-string"},
    {RESONATOR, "urn:catgut:preset:inside-the-grand"},
};
