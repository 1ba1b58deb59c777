#include "dsp/keys/drone.h"

#include <stdint.h>
#include <string.h>

enum { MOST_STRINGS = 12 };

// In the order of the control's choices, each padded with zeros.
static const uint8_t drones[][MOST_STRINGS] = {
    {0},
    {40, 45, 50, 55, 59, 64},
    {38, 45, 50, 55, 57, 62},
    {36, 43, 50, 57, 64},
    {36, 43, 48, 55, 60},
    {48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59},
};

bool cg_drone_has_key(unsigned drone, unsigned key)
{
  return key != 0 && memchr(drones[drone], (int)key, MOST_STRINGS) != NULL;
}
