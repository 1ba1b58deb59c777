#include "dsp/keys/channel_setup.h"

#include "dsp/keys/controllers.h"
#include "dsp/keys/retuning.h"

static const float usual_master_bend_range = 2.0F;

static void restart(CgKeyboard* keyboard, unsigned channel)
{
  cg_all_sound_off(keyboard, channel);
  cg_channel_restart(&keyboard->player.channels[channel]);
}

static bool has_moved(const CgMpe* before, const CgMpe* after, unsigned channel)
{
  return cg_mpe_zone_of(before, channel) != cg_mpe_zone_of(after, channel);
}

static void set_zones(CgKeyboard* keyboard, const CgMpe* zones)
{
  CgPlayer* player = &keyboard->player;
  for (unsigned i = 0; i < CG_CHANNELS; ++i) {
    if (has_moved(&player->mpe, zones, i)) {
      restart(keyboard, i);
    }
  }
  // A channel that joins an open zone finds the master's pedals and volume as they are.
  for (unsigned i = 0; i < CG_CHANNELS; ++i) {
    if (has_moved(&player->mpe, zones, i) && cg_mpe_is_member(zones, i)) {
      player->channels[i].shared = player->channels[cg_mpe_master_of(zones, i)].shared;
    }
  }
  player->mpe = *zones;
  cg_keyboard_refresh(keyboard);
}

void cg_configure_mpe(CgKeyboard* keyboard, CgMpeZone zone, unsigned members)
{
  CgMpe zones = keyboard->player.mpe;
  cg_mpe_resize(&zones, zone, members);
  set_zones(keyboard, &zones);

  CgChannel* master = &keyboard->player.channels[zone == CG_MPE_LOWER ? 0 : CG_CHANNELS - 1];
  if (members > 0) {
    master->bend_range = usual_master_bend_range;
    master->has_bend_range = true;
  }
}

void cg_follow_mpe_control(CgKeyboard* keyboard)
{
  CgMpe zones = {0};
  cg_mpe_resize(&zones, CG_MPE_LOWER,
                keyboard->common->settings.value[CG_MPE] != 0.0F ? CG_CHANNELS - 1 : 0);
  set_zones(keyboard, &zones);
}

void cg_restart_channels(CgKeyboard* keyboard)
{
  for (unsigned i = 0; i < CG_CHANNELS; ++i) {
    restart(keyboard, i);
  }
  keyboard->player.global = (CgGlobalControllers){0};
  cg_undo_retuning(keyboard);
  cg_follow_mpe_control(keyboard);
}

void cg_panic(CgKeyboard* keyboard)
{
  for (unsigned i = 0; i < CG_CHANNELS; ++i) {
    cg_all_sound_off(keyboard, i);
    cg_reset_controllers(keyboard, i);
  }
  cg_all_sound_off(keyboard, CG_DRONE_CHANNEL);
  keyboard->drone = CG_DRONE_UNOPENED;
}
