// What has been played and, while the music is stopped, what is to come. The two lie on one axis of
// ticks, that of the past's reel, and their rows are numbered through.
#pragma once

#include "view/editor/reel.h"
#include "view/editor/selection.h"

/// All zeros has seen nothing.
typedef struct ais_outlook {
    ais_reel past;
    uint64_t cursor; ///< In the engine's history.
    ais_event events[AIS_HISTORY_LENGTH];

    ais_reel future;  ///< Its 0 is the present.
    ais_engine *fork; ///< What plays the future, until that is complete.
    bool awaits_fork;
    uint64_t n_futures; ///< Grows whenever the future is replaced or dropped.

    /// What the future follows from.
    struct ais_premises {
        ais_settings settings;
        uint64_t revision, n_actions, n_rows;
        int64_t position;
        int32_t tempo, meter;
        bool are_known;
    } premises;
} ais_outlook;

void ais_outlook_destroy(ais_outlook *outlook);

/// Reads what the engine has played since the last call.
void ais_outlook_read_past(ais_outlook *outlook, const ais_editor *editor);

/// Renews the future if the piece has changed, and works it out some way towards `until`. It takes
/// the engine's forks, so do not call it while anything else awaits one.
void ais_outlook_look_ahead(ais_outlook *outlook, const ais_editor *editor, int64_t until);

/// The rows that it holds are numbered from the first of these up to the second.
int64_t ais_outlook_first_row(const ais_outlook *outlook);
int64_t ais_outlook_row_count(const ais_outlook *outlook);

ais_reel_row ais_outlook_row(const ais_outlook *outlook, int64_t number);

/// A row that was stopped part of the way ends at the present.
int64_t ais_outlook_row_end(const ais_outlook *outlook, int64_t number);

/// The number of the row at a tick, or of the nearest. There must be a row.
int64_t ais_outlook_find_row(const ais_outlook *outlook, int64_t at);

/// Describes the rows from `first` to `last`, of which there are AIS_SELECTION_MAX at most.
void ais_outlook_select(const ais_outlook *outlook, int64_t first, int64_t last,
                        ais_selection *out);
