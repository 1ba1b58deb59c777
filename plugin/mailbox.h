// Passes the latest of some value from one thread to another, with neither ever waiting.
//
// The value lives in an array of MAILBOX_SLOTS that the caller owns. The writer has one slot, the
// reader has another, and they swap theirs with the third.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

enum { MAILBOX_SLOTS = 3, MAILBOX_FRESH = 4 };

typedef struct {
  unsigned writing;
  unsigned reading;
  atomic_uint between;
} Mailbox;

static inline void mailbox_init(Mailbox* mailbox)
{
  mailbox->writing = 0;
  mailbox->reading = 1;
  atomic_init(&mailbox->between, 2);
}

// Writer: call after filling the slot `writing`.
static inline void mailbox_post(Mailbox* mailbox)
{
  mailbox->writing =
      atomic_exchange(&mailbox->between, mailbox->writing | MAILBOX_FRESH) % MAILBOX_FRESH;
}

// Reader: returns whether the slot `reading` now holds something new.
static inline bool mailbox_collect(Mailbox* mailbox)
{
  if (!(atomic_load(&mailbox->between) & MAILBOX_FRESH)) {
    return false;
  }
  mailbox->reading = atomic_exchange(&mailbox->between, mailbox->reading) % MAILBOX_FRESH;
  return true;
}
