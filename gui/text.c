#include "gui/text.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

// The length of the printable UTF-8 character at `text`, or 0. One bad byte would stop Cairo
// from drawing anything more.
static size_t character_length(const unsigned char* text, size_t size)
{
  static const uint32_t least[] = {0, ' ', 0xa0, 0x800, 0x10000};
  const size_t length = text[0] < 0x80 ? 1 : text[0] < 0xe0 ? 2 : text[0] < 0xf0 ? 3 : 4;
  if (length > size || (text[0] & 0xc0U) == 0x80 || text[0] > 0xf4) {
    return 0;
  }
  uint32_t code = length == 1 ? text[0] : text[0] & (0x7fU >> length);
  for (size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xc0U) != 0x80) {
      return 0;
    }
    code = code << 6U | (text[i] & 0x3fU);
  }
  const bool is_reserved = (code >= 0xd800 && code < 0xe000) || (code >= 0xfdd0 && code < 0xfdf0) ||
                           (code & 0xfffeU) == 0xfffe || code > 0x10ffff;
  return code < least[length] || is_reserved ? 0 : length;
}

void text_copy(char* shown, size_t room, const char* text, size_t size)
{
  static const char ellipsis[] = "…";
  const size_t length = strnlen(text, size);
  const size_t limit = length < room ? length : room - sizeof ellipsis;
  size_t at = 0;
  while (at < limit) {
    const size_t step = character_length((const unsigned char*)text + at, length - at);
    if (step == 0) {
      shown[at++] = '?';
    } else if (at + step <= limit) {
      memcpy(shown + at, text + at, step);
      at += step;
    } else {
      break;
    }
  }
  shown[at] = '\0';
  if (at < length) {
    memcpy(shown + at, ellipsis, sizeof ellipsis);
  }
}
