#include "tests/fuzz/reuse.h"

#include "plugin/ports.h"
#include "tests/support/require.h"

enum { MOST_HOSTS = 32, INPUTS_PER_NEW_INSTANCE = 509 };

typedef struct {
  HostChoice choice;
  BareHost* host;
  BareHostState blank; // What it saved when new
} KeptHost;

static BareHost* open_host(HostChoice choice)
{
  return bare_host_open(choice.kind, choice.rate, choice.has_worker);
}

static void send_empty(BareHost* host, LV2_URID class)
{
  const LV2_Atom_Object_Body body = {0, class};
  bare_host_send(host, 0, URID_OF(LV2_ATOM__Object), &body, sizeof body);
}

static void renew(const KeptHost* kept)
{
  BareHost* host = kept->host;
  bare_host_limit_notify(host, ATOM_PORT_SIZE);
  const CgSettings defaults = cg_default_settings();
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    bare_host_control(host, control, defaults.value[control]);
  }
  send_empty(host, URID_OF(CATGUT_PREFIX "Unwatch"));
  if (kept->choice.has_worker) { // Ends any transfer in pieces
    bare_host_set(host, URID_OF(CATGUT_PREFIX "zones"), URID_OF(LV2_ATOM__Chunk), "", 0);
  }
  bare_host_settle(host);
  require(bare_host_restore(host, &kept->blank));
  bare_host_restart(host);

  // The plugin remembers whether an editor last saw sound, so one is shown silence.
  send_empty(host, URID_OF(CATGUT_PREFIX "Watch"));
  bare_host_run(host, 0, 0.0F);
  send_empty(host, URID_OF(CATGUT_PREFIX "Unwatch"));
  do {
    bare_host_settle(host);
  } while (bare_host_notifications(host)->atom.size > sizeof(LV2_Atom_Sequence_Body));
}

static bool is_same_choice(HostChoice a, HostChoice b)
{
  return a.kind == b.kind && a.rate == b.rate && a.has_worker == b.has_worker;
}

static const KeptHost* kept_host(HostChoice choice)
{
  static KeptHost hosts[MOST_HOSTS];
  KeptHost* kept = hosts;
  while (kept->host && !is_same_choice(kept->choice, choice)) {
    require(++kept < hosts + MOST_HOSTS);
  }
  if (!kept->host) {
    *kept = (KeptHost){.choice = choice, .host = open_host(choice)};
    kept->blank = bare_host_save(kept->host);
    renew(kept);
  }
  return kept;
}

static uint64_t record_trial(BareHost* host, Trial trial, Input input)
{
  uint64_t digest = 0;
  bare_host_record(host, &digest);
  trial(host, input);
  bare_host_record(host, NULL);
  return digest;
}

// Renewing comes last, so that a fault in it is laid on the input that caused it.
void try_on_reused_host(HostChoice choice, Trial trial, Input input)
{
  const KeptHost* kept = kept_host(choice);
  if (!is_one_in(input, INPUTS_PER_NEW_INSTANCE)) {
    trial(kept->host, input);
  } else {
    BareHost* host = open_host(choice);
    require(bare_host_restore(host, &kept->blank));
    bare_host_settle(host);
    const uint64_t when_new = record_trial(host, trial, input);
    bare_host_close(host);
    const uint64_t when_reused = record_trial(kept->host, trial, input);
    require(when_reused == when_new); // If this does not replay, an earlier input left a trace.
  }
  renew(kept);
}
