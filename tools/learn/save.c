#include "tools/learn/save.h"

#include "learn/voicing.h"
#include "presets/bundle/bundle.h"
#include "presets/presets.h"
#include "tools/render/first_release.h"

#include <stdlib.h>
#include <string.h>

const char* save_presets(const char* name, const char* path, const LearnResult* result)
{
  CgZoneBytes bare = {0};
  const char* fault = learn_resonator_zones(result->zones, &bare);
  const BundleSound instrument = {result->settings, NULL, result->zones.bytes, result->zones.size};
  const BundleSound resonator = {learn_resonator_settings(result->settings), NULL, bare.bytes,
                                 bare.size};
  fault = fault ? fault : bundle_save(path, &(BundleContents){name, &instrument, &resonator});
  free(bare.bytes);
  return fault;
}

bool is_factory_name(const char* name)
{
  for (size_t i = 0; i < preset_count; ++i) {
    if (strcmp(presets[i].label, name) == 0 && is_of_first_release(presets[i].slug)) {
      return true;
    }
  }
  return false;
}
