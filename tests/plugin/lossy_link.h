// An editor's zone client joined to the built plugin by a poor host: its atom ports hold 8,192
// bytes and lose what overflows, its worker queues hold 4,096, it serves the editor and the worker
// only 30 times a second, and it drops some messages each way.
#pragma once

#include "plugin/zone_client.h"
#include "tests/support/rig.h"

typedef struct {
  Rig* rig;
  ZoneClient client;
  Random random;
  double loss;                 // The chance that a message is dropped
  size_t port_bytes;           // Of the control port
  void (*before_block)(Host*); // May be null
  // If set, these take the client's place.
  void (*hear)(void* listener, const LV2_Atom* message);
  void (*tick)(void* listener, double time);
  void* listener;
  double time;
  size_t bytes_up; // All that each side has sent
  size_t bytes_down;
  unsigned news[ZONE_NEWS_EDIT_LOST + 1]; // How often the client has given each

  double served_at;
  size_t port_used;
} LossyLink;

LossyLink* lossy_link_open(HostConfig config, double loss, uint64_t seed);
void lossy_link_close(LossyLink* link);

/// Writes to the control port of the link at `handle`.
void lossy_link_send(void* handle, const LV2_Atom* message);

void lossy_link_run(LossyLink* link, double seconds);

/// Runs until the client gives this news, and returns the seconds taken. Fails after a minute.
double lossy_link_await(LossyLink* link, ZoneNews news);
