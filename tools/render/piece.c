// The piece is tablature. As on a MIDI guitar, each string has its own channel, so that a bend
// moves one string alone, and each note rings until its string is played again or muted.
#include "tools/render/piece.h"

#include <lv2/midi/midi.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

// Times are in steps, which are sixteenth notes.
enum { TICKS_PER_STEP = 30, TICKS_PER_BEAT = 4 * TICKS_PER_STEP, LAST_STEP = 82 };
enum { STRINGS = 6, MUTE = -1 };

// String 1 is the highest. Its channel is the second, which MPE also treats as a note's own.
static const int OPEN_KEYS[1 + STRINGS] = {0, 64, 59, 55, 50, 45, 40};

typedef struct {
  double step;
  int string;
  int fret;
  int velocity;
} Pluck;

// clang-format off
static const Pluck PLUCKS[] = {
    // Em: the tune falls from B over the thumb's open E.
    {0, 6, 0, 88}, {0.1, 1, 7, 98}, {2, 4, 2, 58}, {4, 3, 0, 62}, {6, 1, 5, 82},
    {8, 5, 2, 70}, {8.1, 1, 3, 90}, {10, 2, 0, 56}, {12, 1, 2, 76}, {13, 1, 3, 54}, {14, 1, 2, 64},
    // Cmaj7: it rests, and turns upwards.
    {16, 6, MUTE, 0}, {16, 5, 3, 82}, {16.1, 1, 0, 86}, {18, 4, 2, 52}, {20, 3, 0, 56},
    {22, 2, 0, 62}, {24, 5, 2, 68}, {24.1, 2, 3, 76}, {26, 3, 0, 54}, {28, 1, 0, 80},
    {30, 1, 3, 88},
    // Am7, D: louder.
    {32, 5, 0, 90}, {32, 2, MUTE, 0}, {32.1, 1, 5, 100}, {34, 4, 2, 62}, {36, 3, 0, 66},
    {38, 2, 1, 74}, {40, 5, MUTE, 0}, {40, 4, 0, 88}, {40.1, 1, 2, 92}, {42, 3, 2, 68},
    {44, 2, 3, 80}, {46, 1, 3, 98},
    // C, under the bend; then B7, rolled.
    {48, 4, MUTE, 0}, {48, 3, MUTE, 0}, {48, 2, MUTE, 0}, {48, 5, 3, 92}, {48.1, 1, 5, 116},
    {50, 4, 2, 58}, {52, 3, 0, 56},
    {56, 5, 2, 78}, {56.25, 4, 1, 62}, {56.5, 3, 2, 62}, {56.75, 2, 0, 66}, {57, 1, 2, 82},
    {60, 1, 3, 64}, {62, 1, MUTE, 0}, {62, 2, 4, 60},
    // Em(add9), strummed, and one soft note at the twelfth fret.
    {64, 6, 0, 98}, {64.13, 5, 2, 90}, {64.26, 4, 4, 86}, {64.38, 3, 0, 84}, {64.5, 2, 0, 86},
    {64.6, 1, 0, 94}, {70, 1, 12, 52},
};
// clang-format on

static const struct {
  int step;
  int beats_per_minute;
} TEMPOS[] = {{0, 92}, {12, 88}, {16, 92}, {32, 96}, {48, 86}, {56, 78}, {60, 68}, {64, 74}};

// The top string is pushed from A up to B, held with vibrato, and let down again.
enum { BENT_STRING = 1, BEND_SEMITONES = 2, BEND_CENTRE = 0x2000 };
static const double BEND_START = 48.6;
static const double BEND_TOP = 50;
static const double BEND_RELEASE = 54;
static const double BEND_END = 55.4;
static const double VIBRATO_DEPTH = 0.14; // Of the whole bend, downwards.
static const double VIBRATO_CYCLES = 4;
static const double PI = 3.14159265358979323846;

typedef struct {
  FILE* file;
  int tick;
  int written_tick;
  int sounding[1 + STRINGS]; // Each string's key, or 0.
  int bend;
} Writer;

static void write_big_endian(FILE* file, long value, int size)
{
  while (size-- > 0) {
    fputc((int)(value >> 8 * size & 0xFF), file);
  }
}

// Every time in the piece fits the two-byte form.
static void write_time(Writer* writer)
{
  const int delta = writer->tick - writer->written_tick;
  fputc(0x80 | delta >> 7, writer->file);
  fputc(delta & 0x7F, writer->file);
  writer->written_tick = writer->tick;
}

static void write_message(Writer* writer, int type, int string, int first, int second)
{
  write_time(writer);
  fputc(type | string, writer->file);
  fputc(first, writer->file);
  fputc(second, writer->file);
}

static void write_meta(Writer* writer, int type, long value, int size)
{
  write_time(writer);
  fputc(0xFF, writer->file);
  fputc(type, writer->file);
  fputc(size, writer->file);
  write_big_endian(writer->file, value, size);
}

static void write_pluck(Writer* writer, const Pluck* pluck)
{
  int* key = &writer->sounding[pluck->string];
  if (*key) {
    write_message(writer, LV2_MIDI_MSG_NOTE_OFF, pluck->string, *key, 64);
  }
  *key = pluck->fret == MUTE ? 0 : OPEN_KEYS[pluck->string] + pluck->fret;
  if (*key) {
    write_message(writer, LV2_MIDI_MSG_NOTE_ON, pluck->string, *key, pluck->velocity);
  }
}

// Eases from 0 to 1 and back, `cycles` times between two steps, and holds still outside them.
static double swing(double step, double from, double to, double cycles)
{
  const double phase = fmin(fmax((step - from) / (to - from), 0), 1);
  return (1 - cos(2 * PI * cycles * phase)) / 2;
}

static void write_bend(Writer* writer)
{
  const double step = (double)writer->tick / TICKS_PER_STEP;
  const double amount = swing(step, BEND_START, BEND_TOP, 0.5) -
                        VIBRATO_DEPTH * swing(step, BEND_TOP, BEND_RELEASE, VIBRATO_CYCLES) -
                        swing(step, BEND_RELEASE, BEND_END, 0.5);
  const int bend = BEND_CENTRE + (int)lround(amount * (BEND_CENTRE - 1));
  if (bend != writer->bend) {
    write_message(writer, LV2_MIDI_MSG_BENDER, BENT_STRING, bend & 0x7F, bend >> 7);
    writer->bend = bend;
  }
}

static void write_tick(Writer* writer)
{
  for (size_t i = 0; i < sizeof TEMPOS / sizeof *TEMPOS; ++i) {
    if (TEMPOS[i].step * TICKS_PER_STEP == writer->tick) {
      write_meta(writer, 0x51, 60000000 / TEMPOS[i].beats_per_minute, 3);
    }
  }
  for (size_t i = 0; i < sizeof PLUCKS / sizeof *PLUCKS; ++i) {
    if (lround(PLUCKS[i].step * TICKS_PER_STEP) == writer->tick) {
      write_pluck(writer, &PLUCKS[i]);
    }
  }
  write_bend(writer);
}

static void write_track(FILE* file)
{
  Writer writer = {.file = file, .bend = BEND_CENTRE};
  // RPN 0 keeps the bend in tune whatever the instrument's own range is.
  write_message(&writer, LV2_MIDI_MSG_CONTROLLER, BENT_STRING, LV2_MIDI_CTL_RPN_MSB, 0);
  write_message(&writer, LV2_MIDI_MSG_CONTROLLER, BENT_STRING, LV2_MIDI_CTL_RPN_LSB, 0);
  write_message(&writer, LV2_MIDI_MSG_CONTROLLER, BENT_STRING, LV2_MIDI_CTL_MSB_DATA_ENTRY,
                BEND_SEMITONES);
  for (; writer.tick < LAST_STEP * TICKS_PER_STEP; ++writer.tick) {
    write_tick(&writer);
  }
  for (int string = 1; string <= STRINGS; ++string) {
    write_pluck(&writer, &(Pluck){.string = string, .fret = MUTE});
  }
  write_meta(&writer, 0x2F, 0, 0);
}

uint8_t* piece_write(size_t* size)
{
  static const char HEAD[] = "MThd\0\0\0\6\0\0\0\1"; // Type 0, one track.
  char* bytes = NULL;
  FILE* file = open_memstream(&bytes, size);
  if (!file) {
    return NULL;
  }
  fwrite(HEAD, 1, sizeof HEAD - 1, file);
  write_big_endian(file, TICKS_PER_BEAT, 2);
  fputs("MTrk", file);
  write_big_endian(file, 0, 4); // The track's length, once it is known.
  const long start = ftell(file);
  write_track(file);
  const long end = ftell(file);
  const bool failed = ferror(file);
  if (fclose(file) != 0 || failed) {
    free(bytes);
    return NULL;
  }
  for (int i = 0; i < 4; ++i) {
    bytes[start - 1 - i] = (char)((end - start) >> 8 * i);
  }
  return (uint8_t*)bytes;
}
