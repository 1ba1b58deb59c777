#include "tuning/text.h"

#include <string.h>

enum {
  BYTE_ORDER_MARK = 0xFEFF,
  REPLACEMENT = 0xFFFD,
  HIGH_SURROGATE = 0xD800,
  LOW_SURROGATE = 0xDC00,
  SURROGATE_SPAN = 0x400,
  FIRST_ASTRAL = 0x10000,
  LAST_CHARACTER = 0x10FFFF,
};

static bool is_surrogate(uint32_t code, uint32_t first)
{
  return code - first < SURROGATE_SPAN;
}

static size_t utf8_length(uint32_t code)
{
  return 1U + (code >= 0x80) + (code >= 0x800) + (code >= FIRST_ASTRAL);
}

size_t text_decode_utf8(const uint8_t* bytes, size_t size, uint32_t* code)
{
  *code = bytes[0];
  if (*code < 0x80) {
    return 1;
  }
  const size_t length = 2U + (*code >= 0xE0) + (*code >= 0xF0);
  if (*code < 0xC0 || *code >= 0xF8 || length > size) {
    return 0;
  }
  *code &= 0x7FU >> length;
  for (size_t i = 1; i < length; ++i) {
    if ((bytes[i] & 0xC0U) != 0x80) {
      return 0;
    }
    *code = *code << 6U | (bytes[i] & 0x3FU);
  }
  const bool valid = utf8_length(*code) == length && *code <= LAST_CHARACTER &&
                     !is_surrogate(*code, HIGH_SURROGATE) && !is_surrogate(*code, LOW_SURROGATE);
  return valid ? length : 0;
}

static void encode_utf8(uint32_t code, char* to)
{
  const size_t length = utf8_length(code);
  for (size_t i = length - 1; i > 0; --i) {
    to[i] = (char)(0x80U | (code & 0x3FU));
    code >>= 6U;
  }
  to[0] = (char)(length == 1 ? code : (0xF00U >> length & 0xFFU) | code);
}

// What Windows saves as "ANSI" is Latin-1 with punctuation where that has unused controls.
static uint32_t from_latin1(uint8_t byte)
{
  static const uint_least16_t windows[] = u"€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
  return byte >= 0x80 && byte < 0xA0 ? windows[byte - 0x80] : byte;
}

static uint32_t peek_utf16(const Text* text)
{
  if (text->size - text->at < 2) {
    return REPLACEMENT;
  }
  const uint8_t* pair = text->bytes + text->at;
  const bool big = text->encoding == TEXT_UTF16_BE;
  return (uint32_t)pair[!big] << 8U | pair[big];
}

static uint32_t take_utf16(Text* text)
{
  const uint32_t unit = peek_utf16(text);
  text->at += text->size - text->at < 2 ? 1 : 2;
  const uint32_t next = peek_utf16(text);
  if (is_surrogate(unit, HIGH_SURROGATE) && is_surrogate(next, LOW_SURROGATE)) {
    text->at += 2;
    return FIRST_ASTRAL + (unit - HIGH_SURROGATE) * SURROGATE_SPAN + (next - LOW_SURROGATE);
  }
  const bool lone = is_surrogate(unit, HIGH_SURROGATE) || is_surrogate(unit, LOW_SURROGATE);
  return lone ? REPLACEMENT : unit;
}

// Bytes that are not UTF-8 are Latin-1, one by one, because edited files mix the two.
static uint32_t take(Text* text)
{
  if (text->encoding != TEXT_BYTES) {
    return take_utf16(text);
  }
  uint32_t code = 0;
  const size_t length = text_decode_utf8(text->bytes + text->at, text->size - text->at, &code);
  text->at += length;
  return length ? code : from_latin1(text->bytes[text->at++]);
}

// Without a byte-order mark, UTF-16 shows in the zeros that pad digits and line ends.
static TextEncoding detect_encoding(const uint8_t* bytes, size_t size)
{
  if (size >= 2 && memcmp(bytes, "\xFF\xFE", 2) == 0) {
    return TEXT_UTF16_LE;
  }
  if (size >= 2 && memcmp(bytes, "\xFE\xFF", 2) == 0) {
    return TEXT_UTF16_BE;
  }
  size_t padded[2] = {0, 0};
  for (size_t i = 0; i + 1 < size; i += 2) {
    padded[0] += !bytes[i] && bytes[i + 1];
    padded[1] += bytes[i] && !bytes[i + 1];
  }
  if (padded[0] + padded[1] <= size / 8 + 1) {
    return TEXT_BYTES;
  }
  return padded[0] > padded[1] ? TEXT_UTF16_BE : TEXT_UTF16_LE;
}

void text_open(Text* text, const void* bytes, size_t size)
{
  *text = (Text){.bytes = bytes, .size = size, .encoding = detect_encoding(bytes, size)};
}

static bool is_blank(uint32_t code)
{
  return code <= ' ' || (code >= 0x7F && code <= 0xA0) || (code >= 0x2000 && code <= 0x200B) ||
         (code >= 0x2028 && code <= 0x202F) || code == 0x3000 || code == BYTE_ORDER_MARK;
}

typedef struct {
  char* text;
  size_t capacity;
  size_t length;
  bool owes_space;
  bool is_cut;
} Line;

static void append(Line* line, uint32_t code)
{
  if (is_blank(code)) {
    line->owes_space = line->length > 0;
    return;
  }
  const size_t length = line->length + line->owes_space + utf8_length(code);
  line->is_cut = line->is_cut || length >= line->capacity;
  if (!line->is_cut) {
    line->text[line->length] = ' ';
    encode_utf8(code, line->text + line->length + line->owes_space);
    line->text[length] = '\0';
    line->length = length;
    line->owes_space = false;
  }
}

// A file that has been converted to CR LF twice has CR CR LF.
static void finish_carriage_return(Text* text)
{
  const size_t start = text->at;
  uint32_t code = '\r';
  for (int i = 0; i < 2 && code == '\r' && text->at < text->size; ++i) {
    code = take(text);
  }
  if (code != '\n') {
    text->at = start;
  }
}

bool text_next_line(Text* text)
{
  text->line[0] = '\0';
  if (text->at == text->size) {
    return false;
  }
  Line line = {.text = text->line, .capacity = sizeof text->line};
  uint32_t code = 0;
  while (code != '\n' && code != '\r' && text->at < text->size) {
    code = take(text);
    append(&line, code);
  }
  if (code == '\r') {
    finish_carriage_return(text);
  }
  text->line_is_cut = line.is_cut;
  ++text->line_number;
  return true;
}

void text_tidy(char* to, size_t capacity, const char* from)
{
  Text text = {.bytes = (const uint8_t*)from, .size = strlen(from), .encoding = TEXT_BYTES};
  Line line = {.text = to, .capacity = capacity};
  to[0] = '\0';
  while (text.at < text.size) {
    append(&line, take(&text));
  }
}
