// The messages that carry zones between the plugin and an editor in pieces. Each is a chunk in an
// object of the class uris->zone_transfer, and is private to one build. Any thread.
//
// Zones are named by the digest of their bytes. In either direction the receiver requests the
// pieces that it lacks, so a lost message costs only time. The editor repeats itself; the plugin
// only answers.
#pragma once

#include "dsp/params/zone_format.h"
#include "plugin/uris.h"

#include <lv2/atom/forge.h>

#include <stdbool.h>

enum {
  ZONE_PIECE_BYTES = 1024,
  ZONE_MOST_PIECES = (CG_ZONES_MOST_BYTES + ZONE_PIECE_BYTES - 1) / ZONE_PIECE_BYTES,
  ZONE_MOST_REQUESTED = 32,
};

typedef enum {
  ZONE_SUMMARY, // From the plugin: these zones are playing
  ZONE_REQUEST, // Asks for pieces. If it asks for none, or the zones are gone, a summary answers
  ZONE_PIECE,
  ZONE_OFFER,   // From the editor: take these zones
  ZONE_REFUSAL, // From the plugin: these zones were not taken
  ZONE_KIND_COUNT
} ZoneMessageKind;

typedef struct {
  uint8_t bits[(ZONE_MOST_PIECES + 7) / 8];
} PieceSet;

typedef struct {
  uint32_t count;
  uint32_t offsets[ZONE_MOST_REQUESTED];
} ZoneRequest;

typedef struct {
  uint32_t offset;
  uint8_t bytes[ZONE_PIECE_BYTES]; // The last piece is padded with zeros
} ZonePiece;

// The new bytes are the base's: the last `tail` from its end and the rest from its start, but for
// the changed pieces. So adding, removing or changing a zone costs about that zone.
typedef struct {
  uint64_t base; // The digest of the zones that were edited. If others are playing, they stay
  uint32_t tail;
  PieceSet changed;
} ZoneOffer;

typedef struct {
  uint32_t kind; // A ZoneMessageKind
  uint32_t size; // Of all the zones' bytes
  uint64_t digest;
  union {
    ZoneRequest request;
    ZonePiece piece;
    ZoneOffer offer;
  };
} ZoneMessage;

// The most that one message takes of a port's buffer.
enum { ZONE_EVENT_BYTES = sizeof(ZoneMessage) + 48 };

// Returns false if the forge ran out of room.
bool write_zone_message(LV2_Atom_Forge* forge, const Uris* uris, const ZoneMessage* message);

// Returns false for any other message, or one with a size, count or offset out of range.
bool read_zone_message(const Uris* uris, const LV2_Atom* atom, ZoneMessage* message);

// How many bytes of the piece at `offset` are in use.
size_t zone_piece_size(size_t size, size_t offset);

// The piece at `offset`, which is less than `size`.
ZoneMessage zone_piece_of(const void* bytes, uint32_t size, uint64_t digest, uint32_t offset);

// An offer that needs every piece and nothing of a base.
ZoneMessage zone_offer_whole(uint32_t size, uint64_t digest);

bool piece_set_has(const PieceSet* set, size_t offset);
void piece_set_put(PieceSet* set, size_t offset, bool is_member);

// Requests the first `most` pieces in `lacking` of the zones that were offered.
ZoneMessage zone_request_for(const ZoneMessage* offer, const PieceSet* lacking, size_t most);

// Whether none of the offered zones' pieces is in `lacking`.
bool zone_lacks_nothing(const ZoneMessage* offer, const PieceSet* lacking);

// Whether the message is one of those pieces.
bool zone_lacks_piece(const ZoneMessage* offer, const PieceSet* lacking, const ZoneMessage* piece);
