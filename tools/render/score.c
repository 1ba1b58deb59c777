#include "tools/render/score.h"

#include "tools/render/piece.h"
#include "tools/report/report.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Stops one byte past the limit, which is enough for the reader to refuse the file. A pipe has no
// size to ask for, and the pages of the buffer that stay untouched cost nothing.
static uint8_t* read_file(const char* path, size_t* size)
{
  FILE* file = fopen(path, "rb");
  if (!file) {
    return NULL;
  }
  uint8_t* bytes = malloc(MIDI_MAX_BYTES + 1);
  *size = bytes ? fread(bytes, 1, MIDI_MAX_BYTES + 1, file) : 0;
  const int cause = errno;
  if (ferror(file)) {
    free(bytes);
    bytes = NULL;
  }
  fclose(file);
  errno = cause;
  return bytes;
}

bool score_open(Score* score, const char* path)
{
  size_t size = 0;
  *score = (Score){.name = path ? path : "the built-in piece",
                   .bytes = path ? read_file(path, &size) : piece_write(&size)};
  if (!score->bytes) {
    return report("cannot read %s: %s", score->name, strerror(errno));
  }
  MidiError error;
  score->reader = midi_reader_new(score->bytes, size, &error);
  return score->reader || report("%s: %s", score->name, error.text);
}

void score_close(Score* score)
{
  midi_arranger_free(score->arranger);
  midi_reader_free(score->reader);
  free(score->bytes);
}

bool score_arrange(Score* score, MidiArrangerConfig config)
{
  score->arranger = midi_arranger_new(score->reader, config);
  return score->arranger || report("out of memory");
}

void score_warn(const Score* score)
{
  const MidiSummary summary = midi_arranger_summary(score->arranger);
  if (summary.skipped_notes > 0) {
    report("warning: skipped %" PRIu32 " drum note%s of %s, which --drums plays",
           summary.skipped_notes, summary.skipped_notes == 1 ? "" : "s", score->name);
  } else if (summary.played_notes == 0) {
    report("warning: %s has no notes", score->name);
  }
  if (summary.sharing_parts > 0) {
    report("warning: %s has more parts than %d channels can keep apart; %u share%s another "
           "port's channel, with its bend, volume and pedals",
           score->name, MIDI_CHANNELS, summary.sharing_parts,
           summary.sharing_parts == 1 ? "s" : "");
  }
}
