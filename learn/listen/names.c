#include "learn/listen/names.h"

#include "learn/listen/note.h"

#include <string.h>
#include <strings.h>

// A run of letters and sharps, and the digits that follow it. Either may be empty.
typedef struct {
  const char* letters;
  size_t length;
  size_t digits;
  int number;
} Word;

static bool is_letter(char c)
{
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '#';
}

static Word read_word(const char* text, const char* end)
{
  Word word = {.letters = text};
  for (; text < end && is_letter(*text); ++text) {
    ++word.length;
  }
  for (; text < end && *text >= '0' && *text <= '9'; ++text) {
    ++word.digits;
    word.number = word.number < 1000 ? 10 * word.number + (*text - '0') : word.number;
  }
  return word;
}

static bool is(Word word, const char* text)
{
  return word.length == strlen(text) && strncasecmp(word.letters, text, word.length) == 0;
}

// Such as C#3, Cs3, db4, or the end of PianoC4.
static int key_of_note_name(Word word)
{
  static const char scale[] = "c d ef g a b";
  if (word.length == 0 || word.digits != 1) {
    return -1;
  }
  size_t at = word.length - 1;
  int accidental = 0;
  if (at > 0 && strchr("#sb", word.letters[at])) {
    accidental = word.letters[at--] == 'b' ? -1 : 1;
  }
  const char* step = strchr(scale, word.letters[at] | ' ');
  const bool begins_word = at == 0 || (word.letters[at] < 'a' && word.letters[at - 1] >= 'a');
  return step && begins_word ? 12 * (word.number + 1) + (int)(step - scale) + accidental : -1;
}

static int layer_of(Word word)
{
  static const struct {
    const char* mark;
    int layer;
  } dynamics[] = {{"ppp", 1},  {"pp", 2},  {"p", 3},      {"soft", 3}, {"mp", 4},
                  {"mf", 5},   {"med", 5}, {"medium", 5}, {"f", 6},    {"hard", 6},
                  {"loud", 6}, {"ff", 7},  {"fff", 8}};
  if (word.digits > 0) {
    return is(word, "v") || is(word, "vl") || is(word, "vel") || is(word, "velocity") ||
                   is(word, "layer")
               ? word.number
               : 0;
  }
  for (size_t i = 0; i < sizeof dynamics / sizeof dynamics[0]; ++i) {
    if (is(word, dynamics[i].mark)) {
      return dynamics[i].layer;
    }
  }
  return 0;
}

LearnNamed learn_read_name(const char* path)
{
  LearnNamed named = {-1, 0};
  if (!path) {
    return named;
  }
  const char* slash = strrchr(path, '/');
  const char* text = slash ? slash + 1 : path;
  const char* dot = strrchr(text, '.');
  const char* end = dot ? dot : text + strlen(text);
  int numbered = -1;
  while (text < end) {
    const Word word = read_word(text, end);
    text += word.length + word.digits > 0 ? word.length + word.digits : 1;
    named.key = named.key < 0 ? key_of_note_name(word) : named.key;
    named.layer = named.layer == 0 ? layer_of(word) : named.layer;
    const bool may_be_key =
        word.length == 0 || is(word, "key") || is(word, "note") || is(word, "midi");
    if (numbered < 0 && may_be_key && word.number >= LEARN_LOWEST_KEY &&
        word.number <= LEARN_HIGHEST_KEY) {
      numbered = word.number;
    }
  }
  named.key = named.key < 0 ? numbered : named.key;
  return named;
}
