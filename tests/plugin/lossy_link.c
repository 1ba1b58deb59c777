#include "tests/plugin/lossy_link.h"

#include "tests/support/require.h"

#include <lv2/atom/util.h>

enum { PORT_BYTES = 8192, QUEUE_BYTES = 4096, SERVICE_RATE = 30 };

static bool is_dropped(LossyLink* link)
{
  return random_uniform(&link->random, 0.0, 1.0) < link->loss;
}

void lossy_link_send(void* handle, const LV2_Atom* message)
{
  LossyLink* link = handle;
  const size_t size = sizeof(LV2_Atom_Event) + lv2_atom_pad_size(message->size);
  link->bytes_up += size;
  if (!is_dropped(link) && sizeof(LV2_Atom_Sequence) + link->port_used + size <= link->port_bytes) {
    link->port_used += size;
    assert_ok(host_send(link->rig->host, 0, message->type, message + 1, message->size));
  }
}

LossyLink* lossy_link_open(HostConfig config, double loss, uint64_t seed)
{
  LossyLink* link = calloc(1, sizeof *link);
  require(link);
  config.worker_queue_bytes = QUEUE_BYTES;
  link->rig = rig_open(config);
  link->random = random_seed(seed);
  link->loss = loss;
  link->port_bytes = PORT_BYTES;
  assert_ok(host_set_notify_capacity(link->rig->host, PORT_BYTES));
  LV2_URID_Map map = rig_urid_map(link->rig);
  zone_client_init(&link->client, &map, lossy_link_send, link);
  return link;
}

void lossy_link_close(LossyLink* link)
{
  zone_client_free(&link->client);
  rig_close(link->rig);
  free(link);
}

// The client speaks only at a tick, so it need not be kept waiting for what it hears.
static void run_block(LossyLink* link)
{
  Host* host = link->rig->host;
  if (link->before_block) {
    link->before_block(host);
  }
  host_process(host, link->rig->block, NULL, NULL, NULL);
  link->port_used = 0;
  link->time += link->rig->block / link->rig->rate;
  LV2_ATOM_SEQUENCE_FOREACH(host_notifications(host), event)
  {
    link->bytes_down += sizeof *event + event->body.size;
    if (is_dropped(link)) {
      continue;
    }
    if (link->hear) {
      link->hear(link->listener, &event->body);
    } else {
      ++link->news[zone_client_receive(&link->client, &event->body)];
    }
  }
  if (link->time - link->served_at >= 1.0 / SERVICE_RATE) {
    link->served_at += 1.0 / SERVICE_RATE;
    host_work(host);
    if (link->tick) {
      link->tick(link->listener, link->time);
    } else {
      zone_client_tick(&link->client, link->time);
    }
  }
}

void lossy_link_run(LossyLink* link, double seconds)
{
  for (const double end = link->time + seconds; link->time < end;) {
    run_block(link);
  }
}

double lossy_link_await(LossyLink* link, ZoneNews news)
{
  const double start = link->time;
  for (const unsigned before = link->news[news]; link->news[news] == before;) {
    run_block(link);
    assert_at_most(link->time - start, 60.0);
  }
  return link->time - start;
}
