#include "gui/base/text.h"

#include "tuning/text.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

// The length of the printable UTF-8 character at `text`, or 0. One bad byte would stop Cairo
// from drawing anything more.
static size_t character_length(const unsigned char* text, size_t size)
{
  uint32_t code = 0;
  const size_t length = text_decode_utf8(text, size, &code);
  const bool is_control = code < ' ' || (code >= 0x7f && code < 0xa0);
  const bool is_reserved = (code >= 0xfdd0 && code < 0xfdf0) || (code & 0xfffeU) == 0xfffe;
  return is_control || is_reserved ? 0 : length;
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
