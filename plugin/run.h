// The audio thread's entry point.
#pragma once

#include <lv2/core/lv2.h>

#include <stdint.h>

void plugin_run(LV2_Handle instance, uint32_t frames);
