// From a command line to the pieces of a performance: each word is a piece, or a set list.
#pragma once

#include "app/piece/load.h"
#include "piece/set_list.h"

typedef struct ais_set_member {
    ais_piece piece;
    char *name;             ///< What the piece's own name points to.
    ais_preset *for_engine; ///< A copy of its preset that reloading leaves alone.
} ais_set_member;

/// A lone piece is a set of one, and only that may be a take.
typedef struct ais_piece_set {
    uint32_t count;
    ais_set_member members[AIS_SET_PIECES_MAX];
} ais_piece_set;

/// Reads and checks every piece, each with the flags laid over it, as ais_piece_open does. Close
/// the set whatever the result.
ais_status ais_piece_set_open(ais_piece_set *set, const ais_cli_args *args, const char *fallback,
                              ais_error *err);

/// Adds a piece, or those of a set list, under the flags of the first. With `is_bundled` no file is
/// meant. A failure leaves the set as it was.
ais_status ais_piece_set_extend(ais_piece_set *set, const char *word, bool is_bundled,
                                ais_error *err);

void ais_piece_set_close(ais_piece_set *set);

/// The title of a piece, or else the name that it was given by.
const char *ais_piece_set_title(const ais_piece_set *set, uint32_t index);
