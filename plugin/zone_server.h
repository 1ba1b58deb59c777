// The plugin's end of zone_messages.h, and the rest of what run() does with zones. Audio thread.
#pragma once

#include "plugin/zone_inbox.h"

// Start with zeros, and set `has_worker`.
typedef struct {
  ZoneStore store; // These two have a part for each thread
  ZoneInbox inbox;

  bool has_worker;
  bool owes_work; // The worker must be woken

  bool is_receiving;
  ZoneMessage offer; // The latest
  PieceSet lacking;

  bool owes_summary;
  bool owes_refusal;
  bool owes_request;
  ZoneRequest owed; // Pieces of the playing zones
  uint32_t sent;    // How many of those have gone
} ZoneServer;

// Call at the start of a block. Returns the zones if they are new: the old ones may then be freed.
const HeldZones* zone_server_collect(ZoneServer* server);

// These return null, or why the zones were refused.
const char* zone_server_set(ZoneServer* server, const void* bytes, uint32_t size);
const char* zone_server_receive(ZoneServer* server, const ZoneMessage* message);

// Gives the next message that is owed, if any, and takes it to be sent. An editor is asked for as
// many pieces as fit in `port_size` bytes, since a host drops what overflows the control port.
bool zone_server_next(ZoneServer* server, size_t port_size, ZoneMessage* message);
