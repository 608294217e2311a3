// Between the audio thread and the others: commands and presets in, and state out.
//
// Whatever is too large for an atomic is copied under a lock. Other threads may wait for it. The
// audio thread only tries it, and if it is taken comes back in the next block.
#pragma once

#include "engine/load.h"
#include "engine/memory/memory.h"
#include "engine/snapshot.h"
#include "piece/live_preset.h"

enum {
    AIS_MAILBOX_COMMANDS = 1024
};

typedef struct ais_mailbox ais_mailbox;

/// Returns NULL when memory runs out.
ais_mailbox *ais_mailbox_new(bool has_memory);

/// Makes room for ais_mailbox_hold. Returns false when memory runs out.
bool ais_mailbox_prepare_to_hold(ais_mailbox *mailbox);

void ais_mailbox_free(ais_mailbox *mailbox);

// For any thread.

/// False if the queue is full. It never waits.
bool ais_mailbox_send(ais_mailbox *mailbox, const ais_command *command) AIS_REALTIME;

/// Posts a copy of a preset, and returns its serial number, from 1. It may wait. Of two presets
/// that have not been taken, only the later is, and it replaces if either does.
uint32_t ais_mailbox_post(ais_mailbox *mailbox, const ais_preset *preset, ais_load how);

/// Posts a replacing preset with the memory that goes with it, to a mailbox that has room for one.
uint32_t ais_mailbox_post_with_memory(ais_mailbox *mailbox, const ais_preset *preset,
                                      const ais_recollection *recollection);

/// Posts a replacing preset that never changes and outlives the mailbox. It never waits.
uint32_t ais_mailbox_post_constant(ais_mailbox *mailbox, const ais_preset *preset) AIS_REALTIME;

/// These two may wait.
void ais_mailbox_get_snapshot(ais_mailbox *mailbox, ais_snapshot *out);

/// The piece as last published, or the preset that is on its way to replace it.
void ais_mailbox_get_preset(ais_mailbox *mailbox, ais_preset *out);

/// The same, with its memory. That is empty if the mailbox has none.
void ais_mailbox_get_memory(ais_mailbox *mailbox, ais_preset *preset, ais_recollection *out);

// For the audio thread.

typedef enum ais_mail_kind {
    AIS_MAIL_COMMAND,
    AIS_MAIL_REPLACE,
    AIS_MAIL_MERGE,
} ais_mail_kind;

/// What it points to is valid until the next call to the mailbox from the audio thread.
typedef struct ais_mail {
    ais_mail_kind kind;
    ais_command command;
    const ais_preset *replacement;
    const ais_recollection *recollection; ///< The replacement's, or NULL.
    bool keeps_rig;
    ais_preset *edited; ///< To be merged; it may be overwritten.
    uint32_t serial;
} ais_mail;

/// Begins a delivery: the commands sent so far, and at most one preset. Senders therefore cannot
/// keep the audio thread busy.
void ais_mailbox_open(ais_mailbox *mailbox) AIS_REALTIME;

/// Takes the next mail of this delivery, in the order of sending.
bool ais_mailbox_take(ais_mailbox *mailbox, ais_mail *mail) AIS_REALTIME;

/// Ends the delivery, however much of it was taken.
void ais_mailbox_close(ais_mailbox *mailbox) AIS_REALTIME;

/// Between deliveries, takes the commands sent so far where they can be seen, as far as there is
/// room. They are still delivered in their turn.
void ais_mailbox_hold(ais_mailbox *mailbox) AIS_REALTIME;

/// One of those, from 0 for the oldest, or NULL past the last. It may be changed.
ais_command *ais_mailbox_held(ais_mailbox *mailbox, uint32_t index) AIS_REALTIME;

/// Takes it out, so that it is never delivered.
void ais_mailbox_drop_held(ais_mailbox *mailbox, uint32_t index) AIS_REALTIME;

/// Publishes the piece and its memory if they have changed, and returns the revision that readers
/// now get.
uint64_t ais_mailbox_publish_preset(ais_mailbox *mailbox, const ais_live_preset *piece,
                                    ais_memory *memory) AIS_REALTIME;

void ais_mailbox_publish_snapshot(ais_mailbox *mailbox, const ais_snapshot *snapshot) AIS_REALTIME;
