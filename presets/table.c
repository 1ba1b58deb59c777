// tools/voicing/run gives each gain, and fits the presets that have a reference.
#include "presets/curves.h"
#include "presets/presets.h"

// The choices of `body_type` and `drone`.
enum { CLASSICAL, FOLK, HARP, PIANO, CELLO, ZITHER };
enum { NONE, GUITAR, DADGAD, FIFTHS, TANPURA, CHROMATIC };

// clang-format off
const Preset presets[] = {
  {"nylon-guitar", "Nylon Guitar", "A classical guitar, played with the fingertips.",
   BANK_GUITARS, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -7.3}, {CG_POSITION, 0.156}, {CG_WIDTH, 0.147}, {CG_DYNAMICS, 0.6},
     {CG_DECAY, 3.71}, {CG_DECAY_TRACK, 0.3}, {CG_BRIGHTNESS, 0.98}, {CG_DAMPING, 0.115},
     {CG_STIFFNESS, 0.15}, {CG_BODY_TYPE, CLASSICAL}, {CG_BODY, 0.995}, {CG_SPREAD, 0.3})},

  {"steel-guitar", "Steel Guitar", "A flat-top with fresh strings, played with a pick.",
   BANK_GUITARS, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -8.2}, {CG_POSITION, 0.148}, {CG_WIDTH, 0.0161}, {CG_DYNAMICS, 0.5},
     {CG_DECAY, 3.88}, {CG_DECAY_TRACK, 0.3}, {CG_BRIGHTNESS, 0.98}, {CG_DAMPING, 0.0841},
     {CG_STIFFNESS, 0.4}, {CG_BODY_TYPE, FOLK}, {CG_BODY, 0.7}, {CG_SPREAD, 0.3})},

  {"twelve-string", "Twelve-String", "Steel strings in pairs, a little apart, that shimmer.",
   BANK_GUITARS, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -6.5}, {CG_POSITION, 0.11}, {CG_WIDTH, 0.01}, {CG_DYNAMICS, 0.5},
     {CG_DECAY, 8}, {CG_DECAY_TRACK, 0.5}, {CG_BRIGHTNESS, 0.95}, {CG_DAMPING, 0.08},
     {CG_STIFFNESS, 0.3}, {CG_STRINGS, 2}, {CG_DETUNE, 7}, {CG_BODY_TYPE, FOLK}, {CG_BODY, 0.7},
     {CG_SPREAD, 0.5})},

  {"electric-guitar", "Electric Guitar", "A clean solid body, heard through its middle pickup.",
   BANK_GUITARS, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -13.1}, {CG_POSITION, 0.12}, {CG_WIDTH, 0.02}, {CG_DYNAMICS, 0.5},
     {CG_DECAY, 9}, {CG_DECAY_TRACK, 0.5}, {CG_BRIGHTNESS, 0.88}, {CG_DAMPING, 0.12},
     {CG_RELEASE, 0.12}, {CG_STIFFNESS, 0.3}, {CG_TENSION, 0.1}, {CG_PICKUP, CG_PICKUP_MAGNETIC},
     {CG_PICKUP_POSITION, 0.16}, {CG_SPREAD, 0.1})},

  {"electric-bass", "Electric Bass", "Round-wound strings, played with two fingers.",
   BANK_GUITARS, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -9.5}, {CG_POSITION, 0.2}, {CG_WIDTH, 0.07}, {CG_DYNAMICS, 0.6},
     {CG_DECAY, 4}, {CG_DECAY_TRACK, 0.5}, {CG_BRIGHTNESS, 0.5}, {CG_DAMPING, 0.45},
     {CG_RELEASE, 0.1}, {CG_STIFFNESS, 1}, {CG_TENSION, 0.1}, {CG_PICKUP, CG_PICKUP_MAGNETIC},
     {CG_PICKUP_POSITION, 0.15})},

  {"upright-bass", "Upright Bass", "A double bass, plucked over the fingerboard.",
   BANK_GUITARS, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -0.4}, {CG_POSITION, 0.27}, {CG_WIDTH, 0.12}, {CG_DYNAMICS, 0.6},
     {CG_DECAY, 1.6}, {CG_DECAY_TRACK, 0.5}, {CG_BRIGHTNESS, 0.3}, {CG_DAMPING, 0.8},
     {CG_RELEASE, 0.15}, {CG_STIFFNESS, 0.6}, {CG_TENSION, 0.2}, {CG_BODY_TYPE, CELLO},
     {CG_BODY, 0.7})},

  {"harp", "Harp", "Plucked near the middle and left to ring.",
   BANK_HARPS, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -3.7}, {CG_POSITION, 0.405}, {CG_WIDTH, 0.3}, {CG_DYNAMICS, 1},
     {CG_DECAY, 3.17}, {CG_DECAY_TRACK, 0.314}, {CG_BRIGHTNESS, 0.98}, {CG_DAMPING, 0.187},
     {CG_RELEASE, 3}, {CG_STIFFNESS, 0.2}, {CG_BODY_TYPE, HARP}, {CG_BODY, 1}, {CG_SYMPATHY, 0.2},
     {CG_SPREAD, 0.6}, {CG_VOICES, 64})},

  {"koto", "Koto", "A hard pick by the bridge, on slack strings that start sharp.",
   BANK_HARPS, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -6.4}, {CG_POSITION, 0.08}, {CG_WIDTH, 0.012}, {CG_DYNAMICS, 0.4},
     {CG_DECAY, 2.8}, {CG_DECAY_TRACK, 0.5}, {CG_BRIGHTNESS, 0.95}, {CG_DAMPING, 0.21},
     {CG_RELEASE, 1.5}, {CG_STIFFNESS, 0.3}, {CG_TENSION, 0.45}, {CG_BODY_TYPE, ZITHER},
     {CG_BODY, 0.8}, {CG_SPREAD, 0.5})},

  {"dulcimer", "Hammered Dulcimer", "Hard hammers on undamped courses of wire.",
   BANK_HARPS, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -4.9}, {CG_EXCITER, CG_EXCITER_HAMMER}, {CG_POSITION, 0.11},
     {CG_WIDTH, 0.015}, {CG_DYNAMICS, 0.5}, {CG_DECAY, 8}, {CG_DECAY_TRACK, 0.5},
     {CG_BRIGHTNESS, 0.95}, {CG_DAMPING, 0.1}, {CG_RELEASE, 4}, {CG_STIFFNESS, 1}, {CG_STRINGS, 3},
     {CG_DETUNE, 5}, {CG_BODY_TYPE, ZITHER}, {CG_BODY, 0.6}, {CG_SYMPATHY, 0.2}, {CG_SPREAD, 0.6},
     {CG_VOICES, 48})},

  {"piano", "Piano", "Felt hammers on three stiff strings a note.",
   BANK_KEYS_AND_BOWS, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -7.8}, {CG_EXCITER, CG_EXCITER_HAMMER}, {CG_POSITION, 0.119},
     {CG_WIDTH, 0.005}, {CG_DYNAMICS, 0.7}, {CG_DECAY, 14}, {CG_DECAY_TRACK, 0.4},
     {CG_BRIGHTNESS, 0.98}, {CG_DAMPING, 0.064}, {CG_RELEASE, 0.25}, {CG_STIFFNESS, 2},
     {CG_STRINGS, 3}, {CG_DETUNE, 1.56}, {CG_BODY_TYPE, PIANO}, {CG_BODY, 0.842},
     {CG_SYMPATHY, 0.15}, {CG_SPREAD, 0.6}, {CG_VOICES, 64})},

  {"harpsichord", "Harpsichord", "Quills on two choirs of thin wire.",
   BANK_KEYS_AND_BOWS, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -9.8}, {CG_POSITION, 0.0636}, {CG_WIDTH, 0.002}, {CG_DECAY, 12.9},
     {CG_DECAY_TRACK, 0.9}, {CG_BRIGHTNESS, 0.98}, {CG_DAMPING, 0.06}, {CG_RELEASE, 0.15},
     {CG_STIFFNESS, 0.2}, {CG_STRINGS, 2}, {CG_DETUNE, 1.5}, {CG_BODY_TYPE, ZITHER},
     {CG_BODY, 0.915}, {CG_SPREAD, 0.5})},

  {"clavinet", "Clavinet", "Struck at the very end, with a pickup close by.",
   BANK_KEYS_AND_BOWS, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -10.5}, {CG_EXCITER, CG_EXCITER_PLUCK}, {CG_POSITION, 0.05},
     {CG_WIDTH, 0.01}, {CG_DYNAMICS, 0.8}, {CG_DECAY, 3}, {CG_DECAY_TRACK, 0.5},
     {CG_BRIGHTNESS, 0.8}, {CG_DAMPING, 0.14}, {CG_RELEASE, 0.04}, {CG_STIFFNESS, 0.5},
     {CG_PICKUP, CG_PICKUP_MAGNETIC}, {CG_PICKUP_POSITION, 0.1}, {CG_SPREAD, 0.2})},

  {"cello", "Cello", "Bowed for as long as the key is held. Pressure and the mod wheel shape it.",
   BANK_KEYS_AND_BOWS, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -6.9}, {CG_EXCITER, CG_EXCITER_BOW}, {CG_POSITION, 0.12},
     {CG_WIDTH, 0.03}, {CG_DYNAMICS, 0.5}, {CG_DECAY, 2}, {CG_DECAY_TRACK, 0.5},
     {CG_BRIGHTNESS, 0.5}, {CG_DAMPING, 0.35}, {CG_RELEASE, 0.4}, {CG_BODY_TYPE, CELLO},
     {CG_BODY, 0.9}, {CG_SPREAD, 0.3})},

  {"harmonics", "Harmonics", "A finger at the twelfth fret: every note chimes an octave up.",
   BANK_TOUCHED, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -5.3}, {CG_POSITION, 0.13}, {CG_WIDTH, 0.02}, {CG_DYNAMICS, 0.5},
     {CG_DECAY, 7}, {CG_DECAY_TRACK, 0.4}, {CG_BRIGHTNESS, 0.95}, {CG_DAMPING, 0.14},
     {CG_RELEASE, 1}, {CG_STIFFNESS, 0.2}, {CG_TOUCH_TYPE, CG_TOUCH_FINGER}, {CG_TOUCH, 0.5},
     {CG_TOUCH_POSITION, 0.5}, {CG_BODY_TYPE, FOLK}, {CG_BODY, 0.6}, {CG_SPREAD, 0.5})},

  {"palm-mute", "Palm Mute", "An electric guitar with a hand resting by the bridge.",
   BANK_TOUCHED, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -8}, {CG_POSITION, 0.18}, {CG_WIDTH, 0.05}, {CG_DYNAMICS, 0.6},
     {CG_DECAY, 3}, {CG_DECAY_TRACK, 0.4}, {CG_BRIGHTNESS, 0.6}, {CG_DAMPING, 0.25},
     {CG_RELEASE, 0.08}, {CG_STIFFNESS, 0.3}, {CG_TOUCH_TYPE, CG_TOUCH_FINGER}, {CG_TOUCH, 0.27},
     {CG_TOUCH_POSITION, 0.04}, {CG_PICKUP, CG_PICKUP_MAGNETIC}, {CG_PICKUP_POSITION, 0.16})},

  {"prepared-piano", "Prepared Piano", "A bolt on each string turns the piano into gongs.",
   BANK_TOUCHED, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -7.2}, {CG_EXCITER, CG_EXCITER_HAMMER}, {CG_POSITION, 0.12},
     {CG_WIDTH, 0.03}, {CG_DYNAMICS, 0.7}, {CG_DECAY, 5}, {CG_DECAY_TRACK, 0.6}, {CG_DAMPING, 0.15},
     {CG_RELEASE, 0.5}, {CG_STIFFNESS, 2}, {CG_TOUCH_TYPE, CG_TOUCH_MASS}, {CG_TOUCH, 0.45},
     {CG_TOUCH_POSITION, 0.31}, {CG_BODY_TYPE, PIANO}, {CG_BODY, 0.7}, {CG_SPREAD, 0.6},
     {CG_BRIGHTNESS, 0.95})},

  {"spliced-wire", "Spliced Wire",
   "Thick wire joined to thin, with partials that belong to neither.",
   BANK_TOUCHED, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -8.5}, {CG_POSITION, 0.14}, {CG_WIDTH, 0.02}, {CG_DYNAMICS, 0.5},
     {CG_DECAY, 6}, {CG_DECAY_TRACK, 0.4}, {CG_DAMPING, 0.13}, {CG_RELEASE, 1},
     {CG_TOUCH_TYPE, CG_TOUCH_SPLICE}, {CG_TOUCH, 0.6}, {CG_TOUCH_POSITION, 0.38},
     {CG_BODY_TYPE, ZITHER}, {CG_BODY, 0.4}, {CG_SPREAD, 0.6}, {CG_BRIGHTNESS, 0.95})},

  {"drawbars", "Drawbars", "Six modes and nothing between them, like an organ.",
   BANK_DRAWN, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -11.4}, {CG_EXCITER, CG_EXCITER_DRAWN},
     {CG_BRIDGE, CG_BRIDGE_RESISTIVE}, {CG_DECAY, 40}, {CG_RELEASE, 0.06}, {CG_SPREAD, 0.3}),
   .curve = {curve_drawbars}},

  {"glass-chime", "Glass Chime", "Five far-apart modes on a pair of strings that slowly beat.",
   BANK_DRAWN, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -7.5}, {CG_EXCITER, CG_EXCITER_DRAWN}, {CG_DYNAMICS, 0.4},
     {CG_DECAY, 7}, {CG_DECAY_TRACK, 0.4}, {CG_BRIGHTNESS, 0.95}, {CG_DAMPING, 0.1},
     {CG_RELEASE, 3}, {CG_STRINGS, 2}, {CG_DETUNE, 3}, {CG_SPREAD, 0.7}),
   .curve = {curve_chime}},

  {"vowel", "Vowel", "Ripples in the shape lift three bands of partials, like a voice.",
   BANK_DRAWN, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -7.3}, {CG_EXCITER, CG_EXCITER_DRAWN}, {CG_DYNAMICS, 0.3},
     {CG_BRIDGE, CG_BRIDGE_RESISTIVE}, {CG_DECAY, 14}, {CG_DAMPING, 0.08}, {CG_RELEASE, 0.5},
     {CG_STRINGS, 3}, {CG_DETUNE, 12}, {CG_SPREAD, 0.6}),
   .curve = {curve_vowel}},

  {"tine", "Tine", "A pure tone with two high modes that soon fade, like an electric piano.",
   BANK_DRAWN, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -8.7}, {CG_EXCITER, CG_EXCITER_DRAWN}, {CG_DYNAMICS, 0.8},
     {CG_DECAY, 6}, {CG_DECAY_TRACK, 0.5}, {CG_BRIGHTNESS, 0.7}, {CG_DAMPING, 0.3},
     {CG_RELEASE, 0.15}, {CG_SPREAD, 0.5}),
   .curve = {curve_tine}},

  {"one-way-pulse", "One-Way Pulse",
   "Shape and velocity agree, so a single pulse runs up and down the string.",
   BANK_DRAWN, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -4.9}, {CG_EXCITER, CG_EXCITER_DRAWN}, {CG_DYNAMICS, 0.4},
     {CG_DECAY, 4}, {CG_DECAY_TRACK, 0.3}, {CG_DAMPING, 0.3}, {CG_SPREAD, 0.3}),
   .curve = {curve_pulse, curve_pulse_velocity}},

  {"ideal-string", "Ideal String",
   "The paper's string: a point pluck, and every partial fading alike.",
   BANK_TEXTBOOK, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -9.1}, {CG_BRIDGE, CG_BRIDGE_RESISTIVE}, {CG_DECAY, 4})},

  {"karplus-strong", "Karplus-Strong",
   "The classic two-point average at the bridge, and a bright start.",
   BANK_TEXTBOOK, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -0.9}, {CG_EXCITER, CG_EXCITER_STRIKE}, {CG_POSITION, 0.29},
     {CG_WIDTH, 0.01}, {CG_BRIDGE, CG_BRIDGE_KARPLUS_STRONG}, {CG_DECAY, 12}, {CG_DECAY_TRACK, 1})},

  {"ideal-strike", "Ideal Strike",
   "A patch of velocity on a straight string, with the three-tap bridge.",
   BANK_TEXTBOOK, CG_KIND_STRING,
   .values = VALUES({CG_GAIN, -6.7}, {CG_EXCITER, CG_EXCITER_STRIKE}, {CG_POSITION, 0.14},
     {CG_WIDTH, 0.06}, {CG_DECAY, 4}, {CG_BRIGHTNESS, 0.5})},

  {"open-guitar", "Open Guitar", "Six open strings and a box ring behind the input.",
   BANK_RESONATORS, CG_KIND_RESONATOR,
   .values = VALUES({CG_GAIN, -3.5}, {CG_DECAY, 4}, {CG_DECAY_TRACK, 0.5}, {CG_POSITION, 0.13},
     {CG_DAMPING, 0.2}, {CG_RELEASE, 1}, {CG_STIFFNESS, 0.3}, {CG_BODY_TYPE, FOLK}, {CG_BODY, 0.6},
     {CG_SPREAD, 0.6}, {CG_DRONE, GUITAR}, {CG_MIX, 0.5})},

  {"tanpura", "Tanpura", "A long, bright, slowly beating drone.",
   BANK_RESONATORS, CG_KIND_RESONATOR,
   .values = VALUES({CG_GAIN, 3.9}, {CG_DECAY, 14}, {CG_DECAY_TRACK, 0.3}, {CG_POSITION, 0.07},
     {CG_BRIGHTNESS, 0.95}, {CG_DAMPING, 0.08}, {CG_RELEASE, 3}, {CG_STRINGS, 2}, {CG_DETUNE, 3},
     {CG_BODY_TYPE, ZITHER}, {CG_BODY, 0.4}, {CG_SPREAD, 0.8}, {CG_DRONE, TANPURA}, {CG_MIX, 0.5})},

  {"pedal-down", "Pedal Down", "Every pitch answers, as when singing into a piano.",
   BANK_RESONATORS, CG_KIND_RESONATOR,
   .values = VALUES({CG_GAIN, -3.1}, {CG_DECAY, 5}, {CG_DECAY_TRACK, 0.5}, {CG_POSITION, 0.12},
     {CG_DAMPING, 0.25}, {CG_RELEASE, 1}, {CG_STIFFNESS, 1.5}, {CG_BODY_TYPE, PIANO},
     {CG_BODY, 0.6}, {CG_SPREAD, 1}, {CG_DRONE, CHROMATIC}, {CG_MIX, 0.35}, {CG_VOICES, 64})},

  {"played-strings", "Played Strings",
   "Only the strings of held keys sound: play chords with any noise.",
   BANK_RESONATORS, CG_KIND_RESONATOR,
   .values = VALUES({CG_GAIN, -0.4}, {CG_DECAY, 1.5}, {CG_POSITION, 0.09}, {CG_DAMPING, 0.15},
     {CG_RELEASE, 0.3}, {CG_SPREAD, 0.6}, {CG_DRONE, NONE}, {CG_MIX, 1})},
};
// clang-format on

const size_t preset_count = sizeof presets / sizeof *presets;
