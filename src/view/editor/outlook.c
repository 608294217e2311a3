#include "view/editor/outlook.h"

#include "base/integer.h"

#include <string.h>

enum {
    FORK_BLOCK = AIS_RATE_MIN / 4,
    BLOCKS_AT_ONCE = 128,
};

static void close_fork(ais_outlook *outlook)
{
    ais_engine_free(outlook->fork);
    outlook->fork = NULL;
}

void ais_outlook_destroy(ais_outlook *outlook)
{
    close_fork(outlook);
}

static void drop_future(ais_outlook *outlook)
{
    close_fork(outlook);
    ais_reel_restart(&outlook->future, 0, 0);
    outlook->n_futures++;
}

void ais_outlook_read_past(ais_outlook *outlook, const ais_editor *editor)
{
    const ais_snapshot *now = ais_editor_snapshot(editor);
    uint32_t count = ais_engine_read_history(ais_editor_host(editor)->engine, &outlook->cursor,
                                             outlook->events, AIS_HISTORY_LENGTH);
    while (count > 0 && outlook->events[count - 1].time > now->time) { // Newer than the snapshot.
        count--;
        outlook->cursor--;
    }
    ais_reel_record(&outlook->past, now, outlook->events, count);
    if (now->transport != AIS_TRANSPORT_STOPPED && outlook->premises.are_known) {
        outlook->premises.are_known = outlook->awaits_fork = false;
        drop_future(outlook);
    }
}

/// Returns whether they have changed.
static bool update_premises(struct ais_premises *premises, const ais_editor *editor)
{
    const ais_snapshot *now = ais_editor_snapshot(editor);
    const uint64_t n_actions = ais_editor_action_count(editor);
    if (premises->are_known && premises->revision == now->revision &&
        premises->n_actions == n_actions && premises->n_rows == now->n_rows &&
        premises->position == now->position && premises->tempo == now->tempo &&
        premises->meter == now->meter &&
        memcmp(&premises->settings, &now->settings, sizeof now->settings) == 0) {
        return false;
    }
    *premises = (struct ais_premises){now->settings, now->revision, n_actions,  now->n_rows,
                                      now->position, now->tempo,    now->meter, true};
    return true;
}

static void renew_future(ais_outlook *outlook, const ais_editor *editor)
{
    ais_engine *engine = ais_editor_host(editor)->engine;
    const bool has_changed = update_premises(&outlook->premises, editor);
    ais_engine *fork = outlook->awaits_fork ? ais_engine_poll_fork(engine) : NULL;
    if (fork) {
        drop_future(outlook);
        ais_reel_restart(&outlook->future, ais_engine_time(fork),
                         ais_editor_snapshot(editor)->position);
        outlook->fork = fork;
    }
    // Asking again costs nothing while one is on its way, and replaces one that an export took.
    outlook->awaits_fork = (has_changed || (outlook->awaits_fork && !fork)) &&
                           ais_engine_ask_fork(engine, NULL) == AIS_OK;
}

/// A fork knows nothing of the host, whose bars are taken to go on as they are.
static void count_hosts_bars(const ais_snapshot *present, ais_snapshot *later)
{
    const int64_t bar = ais_meter_ticks(present->meter);
    const int64_t since = ais_max(present->bar_position + later->position - present->position, 0);
    later->meter = present->meter;
    later->bar = present->bar + since / bar;
    later->bar_position = since % bar;
}

static void play_block(ais_outlook *outlook, const ais_editor *editor)
{
    ais_reel *future = &outlook->future;
    const uint32_t n_events = ais_engine_process(outlook->fork, NULL, NULL, FORK_BLOCK);
    ais_snapshot later;
    ais_engine_get_snapshot(outlook->fork, &later);
    if (!ais_editor_owns_transport(editor)) {
        count_hosts_bars(ais_editor_snapshot(editor), &later);
    }
    const bool fits = future->n_notes + n_events <= AIS_REEL_NOTES &&
                      future->n_rows + n_events <= AIS_REEL_ROWS &&
                      future->n_bars < AIS_REEL_BARS / 2;
    if (fits) {
        ais_reel_record(future, &later, ais_engine_events(outlook->fork), n_events);
    }
    if (!fits || later.transport != AIS_TRANSPORT_PLAYING) {
        close_fork(outlook);
    }
}

/// Whether the future goes far enough that the row at `until` is whole.
static bool reaches(const ais_outlook *outlook, int64_t until)
{
    const int64_t count = ais_outlook_row_count(outlook);
    return outlook->future.n_rows > 0 && ais_outlook_row(outlook, count - 1).start > until;
}

void ais_outlook_look_ahead(ais_outlook *outlook, const ais_editor *editor, int64_t until)
{
    if (ais_editor_snapshot(editor)->transport != AIS_TRANSPORT_STOPPED) {
        return;
    }
    renew_future(outlook, editor);
    for (uint32_t i = 0; i < BLOCKS_AT_ONCE && outlook->fork && !reaches(outlook, until); i++) {
        play_block(outlook, editor);
    }
}

int64_t ais_outlook_first_row(const ais_outlook *outlook)
{
    return (int64_t)ais_ring_oldest(outlook->past.n_rows, AIS_REEL_ROWS);
}

int64_t ais_outlook_row_count(const ais_outlook *outlook)
{
    return (int64_t)(outlook->past.n_rows + outlook->future.n_rows);
}

static bool was_heard(const ais_outlook *outlook, int64_t number)
{
    return number < (int64_t)outlook->past.n_rows;
}

ais_reel_row ais_outlook_row(const ais_outlook *outlook, int64_t number)
{
    if (was_heard(outlook, number)) {
        return outlook->past.rows[number % AIS_REEL_ROWS];
    }
    ais_reel_row row = outlook->future.rows[(uint64_t)number - outlook->past.n_rows];
    row.start += outlook->past.length;
    return row;
}

int64_t ais_outlook_row_end(const ais_outlook *outlook, int64_t number)
{
    if (number + 1 == (int64_t)outlook->past.n_rows) {
        return outlook->past.length;
    }
    if (number + 1 == ais_outlook_row_count(outlook)) {
        return outlook->past.length + outlook->future.length;
    }
    return ais_outlook_row(outlook, number + 1).start;
}

int64_t ais_outlook_find_row(const ais_outlook *outlook, int64_t at)
{
    int64_t low = ais_outlook_first_row(outlook);
    int64_t high = ais_outlook_row_count(outlook) - 1;
    while (low < high) {
        const int64_t middle = (low + high + 1) / 2;
        if (ais_outlook_row(outlook, middle).start <= at) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

void ais_outlook_select(const ais_outlook *outlook, int64_t first, int64_t last, ais_selection *out)
{
    const ais_reel_row opening = ais_outlook_row(outlook, first);
    const ais_reel_row closing = ais_outlook_row(outlook, last);
    const int64_t end = ais_outlook_row_end(outlook, last);
    *out = (ais_selection){.from = opening.position,
                           .to = closing.position + end - closing.start,
                           .was_heard = was_heard(outlook, last)};
    if (out->to <= out->from) { // The music jumped back on the way.
        out->to = out->from + end - opening.start;
    }
    if (out->was_heard) {
        out->from_time = opening.time;
        out->to_time = was_heard(outlook, last + 1) ? ais_outlook_row(outlook, last + 1).time
                                                    : outlook->past.end_time;
    }
    for (int64_t number = first; number <= last; number++) {
        out->rows[out->n_rows++] = ais_outlook_row(outlook, number).row;
    }
}
