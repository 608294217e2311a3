#include "engine/mailbox.h"

#include "base/memory.h"
#include "base/queue.h"
#include "piece/keep_rig.h"

/// A posted preset's serial, above the number of commands that were sent before it.
typedef uint64_t ticket;

typedef struct held_command {
    uint32_t number; ///< Of commands that were sent before it.
    ais_command command;
} held_command;

struct ais_mailbox {
    ais_queue commands;
    _Atomic uint32_t last_serial, taken_serial;
    _Atomic ticket copy_ticket, constant_ticket;
    _Atomic(const ais_preset *) constant;

    atomic_flag preset_lock; ///< For the next eight.
    ais_preset copy;
    ais_load copy_how;
    ais_preset published;
    uint64_t published_revision;
    uint32_t published_serial;
    ais_recollection recollection; ///< As published, unless one has been posted with `copy`.
    bool copy_has_recollection;
    uint64_t memory_revision;

    atomic_flag snapshot_lock;
    ais_snapshot snapshot;

    // The audio thread's own.
    uint32_t delivery_end; ///< The number of commands sent when the delivery began.
    bool may_take_preset, holds_lock;
    held_command *held; ///< A ring of AIS_MAILBOX_COMMANDS that have left the queue, or NULL.
    uint32_t first_held, n_held;
};

static bool try_lock(atomic_flag *lock)
{
    return !atomic_flag_test_and_set(lock);
}

static void wait_for_lock(atomic_flag *lock)
{
    while (!try_lock(lock)) {
    }
}

static uint32_t serial_of(ticket posted)
{
    return (uint32_t)(posted >> 32);
}

static ticket issue_ticket(ais_mailbox *mailbox)
{
    const uint64_t serial = atomic_fetch_add(&mailbox->last_serial, 1) + 1;
    return serial << 32 | atomic_load(&mailbox->commands.n_pushed);
}

ais_mailbox *ais_mailbox_new(bool has_memory)
{
    ais_mailbox *mailbox = ais_calloc_resident(sizeof *mailbox);
    if (!mailbox ||
        (has_memory && !ais_change_log_init(&mailbox->recollection.changes, AIS_REMEMBERED_MAX)) ||
        !ais_queue_init(&mailbox->commands, AIS_MAILBOX_COMMANDS, sizeof(ais_command))) {
        ais_mailbox_free(mailbox);
        return NULL;
    }
    atomic_flag_clear(&mailbox->preset_lock);
    atomic_flag_clear(&mailbox->snapshot_lock);
    return mailbox;
}

bool ais_mailbox_prepare_to_hold(ais_mailbox *mailbox)
{
    mailbox->held = ais_calloc_resident(AIS_MAILBOX_COMMANDS * sizeof *mailbox->held);
    return mailbox->held != NULL;
}

void ais_mailbox_free(ais_mailbox *mailbox)
{
    if (mailbox) {
        ais_queue_destroy(&mailbox->commands);
        ais_change_log_destroy(&mailbox->recollection.changes);
        free(mailbox->held);
        free(mailbox);
    }
}

bool ais_mailbox_send(ais_mailbox *mailbox, const ais_command *command)
{
    return ais_queue_push(&mailbox->commands, command);
}

/// Whether a preset that replaces was posted after serial `since`. The caller holds the lock.
static bool is_replaced_since(const ais_mailbox *mailbox, uint32_t since)
{
    return serial_of(mailbox->constant_ticket) > since ||
           (serial_of(mailbox->copy_ticket) > since && mailbox->copy_how == AIS_LOAD_REPLACE);
}

/// The caller holds the lock, and this gives it up.
static uint32_t post(ais_mailbox *mailbox, const ais_preset *preset, ais_load how)
{
    mailbox->copy_how = is_replaced_since(mailbox, mailbox->taken_serial) ? AIS_LOAD_REPLACE : how;
    mailbox->copy = *preset;
    const ticket posted = issue_ticket(mailbox);
    mailbox->copy_ticket = posted;
    atomic_flag_clear(&mailbox->preset_lock);
    return serial_of(posted);
}

uint32_t ais_mailbox_post(ais_mailbox *mailbox, const ais_preset *preset, ais_load how)
{
    wait_for_lock(&mailbox->preset_lock);
    if (mailbox->copy_has_recollection) { // It has overwritten the one that is in use.
        how = AIS_LOAD_REPLACE;
    }
    mailbox->copy_has_recollection = false;
    return post(mailbox, preset, how);
}

static void copy_recollection(ais_recollection *to, const ais_recollection *from)
{
    ais_change_log_copy(&to->changes, &from->changes);
    to->host = from->host;
    to->played_until = from->played_until;
}

uint32_t ais_mailbox_post_with_memory(ais_mailbox *mailbox, const ais_preset *preset,
                                      const ais_recollection *recollection)
{
    wait_for_lock(&mailbox->preset_lock);
    copy_recollection(&mailbox->recollection, recollection);
    mailbox->copy_has_recollection = true;
    return post(mailbox, preset, AIS_LOAD_REPLACE);
}

uint32_t ais_mailbox_post_constant(ais_mailbox *mailbox, const ais_preset *preset)
{
    // The preset goes first. If it is taken under the ticket before, it is only loaded twice.
    mailbox->constant = preset;
    const ticket posted = issue_ticket(mailbox);
    mailbox->constant_ticket = posted;
    return serial_of(posted);
}

void ais_mailbox_get_snapshot(ais_mailbox *mailbox, ais_snapshot *out)
{
    wait_for_lock(&mailbox->snapshot_lock);
    *out = mailbox->snapshot;
    atomic_flag_clear(&mailbox->snapshot_lock);
}

/// Returns whether the recollection belongs to it. The caller holds the lock.
static bool get_latest(const ais_mailbox *mailbox, ais_preset *out)
{
    const uint32_t copy_serial = serial_of(mailbox->copy_ticket);
    const uint32_t constant_serial = serial_of(mailbox->constant_ticket);
    if (copy_serial > ais_max(constant_serial, mailbox->published_serial) &&
        mailbox->copy_how == AIS_LOAD_REPLACE) {
        *out = mailbox->copy;
        return mailbox->copy_has_recollection;
    }
    if (constant_serial > mailbox->published_serial) {
        *out = *atomic_load(&mailbox->constant);
        ais_preset_keep_rig(out, &mailbox->published);
        return false;
    }
    *out = mailbox->published;
    return true;
}

void ais_mailbox_get_preset(ais_mailbox *mailbox, ais_preset *out)
{
    wait_for_lock(&mailbox->preset_lock);
    get_latest(mailbox, out);
    atomic_flag_clear(&mailbox->preset_lock);
}

void ais_mailbox_get_memory(ais_mailbox *mailbox, ais_preset *preset, ais_recollection *out)
{
    wait_for_lock(&mailbox->preset_lock);
    if (get_latest(mailbox, preset) && mailbox->recollection.changes.items) {
        copy_recollection(out, &mailbox->recollection);
    } else {
        ais_change_log_clear(&out->changes);
        *out = (ais_recollection){.changes = out->changes};
        preset->origin = preset->base;
    }
    atomic_flag_clear(&mailbox->preset_lock);
}

static held_command *held_at(const ais_mailbox *mailbox, uint32_t index)
{
    return &mailbox->held[(mailbox->first_held + index) % AIS_MAILBOX_COMMANDS];
}

void ais_mailbox_hold(ais_mailbox *mailbox)
{
    for (; mailbox->held && mailbox->n_held < AIS_MAILBOX_COMMANDS; mailbox->n_held++) {
        held_command *last = held_at(mailbox, mailbox->n_held);
        last->number = mailbox->commands.n_popped;
        if (!ais_queue_pop(&mailbox->commands, &last->command)) {
            return;
        }
    }
}

ais_command *ais_mailbox_held(ais_mailbox *mailbox, uint32_t index)
{
    return index < mailbox->n_held ? &held_at(mailbox, index)->command : NULL;
}

void ais_mailbox_drop_held(ais_mailbox *mailbox, uint32_t index)
{
    for (uint32_t i = index; i > 0; i--) {
        *held_at(mailbox, i) = *held_at(mailbox, i - 1);
    }
    mailbox->first_held++;
    mailbox->n_held--;
}

void ais_mailbox_open(ais_mailbox *mailbox)
{
    mailbox->delivery_end = mailbox->commands.n_pushed;
    mailbox->may_take_preset = true;
}

void ais_mailbox_close(ais_mailbox *mailbox)
{
    if (mailbox->holds_lock) {
        mailbox->holds_lock = false;
        atomic_flag_clear(&mailbox->preset_lock);
    }
}

static bool take_copy(ais_mailbox *mailbox, ais_mail *mail)
{
    mailbox->holds_lock = try_lock(&mailbox->preset_lock);
    if (mailbox->holds_lock) {
        const bool merges = mailbox->copy_how == AIS_LOAD_MERGE;
        *mail = (ais_mail){.kind = merges ? AIS_MAIL_MERGE : AIS_MAIL_REPLACE,
                           .replacement = &mailbox->copy,
                           .recollection =
                               mailbox->copy_has_recollection ? &mailbox->recollection : NULL,
                           .edited = &mailbox->copy,
                           .serial = serial_of(mailbox->copy_ticket)};
    }
    return mailbox->holds_lock;
}

static bool take_command(ais_mailbox *mailbox, ais_command *command)
{
    if (mailbox->n_held > 0) {
        *command = held_at(mailbox, 0)->command;
        ais_mailbox_drop_held(mailbox, 0);
        return true;
    }
    return mailbox->commands.n_popped != mailbox->delivery_end &&
           ais_queue_pop(&mailbox->commands, command);
}

bool ais_mailbox_take(ais_mailbox *mailbox, ais_mail *mail)
{
    ais_mailbox_close(mailbox);
    const uint32_t n_taken =
        mailbox->n_held > 0 ? held_at(mailbox, 0)->number : mailbox->commands.n_popped;
    const ticket copy = mailbox->copy_ticket;
    const ticket constant = mailbox->constant_ticket;
    const ticket latest = copy > constant ? copy : constant;
    const bool is_its_turn = n_taken - (uint32_t)latest <= INT32_MAX;
    if (serial_of(latest) <= mailbox->taken_serial || !is_its_turn) {
        mail->kind = AIS_MAIL_COMMAND;
        return take_command(mailbox, &mail->command);
    }
    if (!mailbox->may_take_preset) {
        return false;
    }
    if (latest == constant) {
        *mail = (ais_mail){.kind = AIS_MAIL_REPLACE,
                           .replacement = mailbox->constant,
                           .keeps_rig = true,
                           .serial = serial_of(constant)};
    } else if (!take_copy(mailbox, mail)) {
        return false;
    }
    mailbox->taken_serial = mail->serial;
    mailbox->may_take_preset = false;
    return true;
}

/// The caller holds the lock.
static void publish_memory(ais_mailbox *mailbox, ais_memory *memory)
{
    if (serial_of(mailbox->copy_ticket) <= mailbox->taken_serial) {
        mailbox->copy_has_recollection = false;
    }
    if (ais_memory_is_on(memory) && !mailbox->copy_has_recollection) {
        ais_memory_update_copy(memory, &mailbox->recollection);
        mailbox->memory_revision = memory->revision;
    }
}

uint64_t ais_mailbox_publish_preset(ais_mailbox *mailbox, const ais_live_preset *piece,
                                    ais_memory *memory)
{
    const bool has_news = piece->revision != mailbox->published_revision ||
                          memory->revision != mailbox->memory_revision;
    if (has_news && try_lock(&mailbox->preset_lock)) {
        if (piece->deep_revision > mailbox->published_revision) {
            mailbox->published = piece->preset;
        } else {
            mailbox->published.base = piece->preset.base;
            mailbox->published.origin = piece->preset.origin;
        }
        mailbox->published_revision = piece->revision;
        mailbox->published_serial = mailbox->taken_serial;
        publish_memory(mailbox, memory);
        atomic_flag_clear(&mailbox->preset_lock);
    }
    return mailbox->published_revision;
}

void ais_mailbox_publish_snapshot(ais_mailbox *mailbox, const ais_snapshot *snapshot)
{
    if (try_lock(&mailbox->snapshot_lock)) {
        mailbox->snapshot = *snapshot;
        atomic_flag_clear(&mailbox->snapshot_lock);
    }
}
