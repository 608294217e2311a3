// From a command line to a piece: the PRESET argument, with the flags laid over it.
#pragma once

#include "app/cli/command.h"
#include "text/take.h"
#include "text/warnings.h"

enum {
    AIS_DEFAULT_ROWS = 48,
    AIS_PIECE_NOTE_SIZE = 800 ///< It fits in a notice, after the name of a file.
};

typedef struct ais_piece {
    ais_preset *preset; ///< Checked by ais_preset_check.
    ais_take *take;     ///< NULL unless the argument is one; `preset` is then its first.
    const char *name;   ///< The argument, or the fallback; NULL if there is neither.
    bool is_file;
    const char *chain_path;  ///< The file that --chain named, or NULL.
    const char *subset_path; ///< Likewise for --only.
    ais_warnings warnings;
    struct {
        char text[AIS_PIECE_NOTE_SIZE];
    } note; ///< The warnings as one message, or empty.

    const ais_cli_args *args;
    ais_text original; ///< The bytes that the preset was read from.
    char *piped;       ///< What standard input held, if it was read; kept for reloading.
} ais_piece;

typedef enum ais_piece_flag {
    AIS_PIECE_MAY_BE_TAKE = 1,
    AIS_PIECE_MUST_END = 2, ///< A piece that never ends is given AIS_DEFAULT_ROWS.
} ais_piece_flag;

/// Loads the command's first word: a file, the name of a bundled preset, or "-" for standard input.
/// With no word it loads the bundled preset `fallback`, or the defaults if that is NULL. `--chain`
/// takes rows, a file or "-". It prints the warnings. `args` must outlive the piece. Close it
/// whatever the result.
ais_status ais_piece_open(ais_piece *piece, const ais_cli_args *args, const char *fallback,
                          uint32_t flags, ais_error *err);

typedef struct ais_piece_source {
    const char *name;  ///< As a command's word, or NULL for the defaults. It outlives the piece.
    bool is_bundled;   ///< A file of that name in the current folder is not meant.
    const char *piped; ///< What an earlier piece has read from standard input, or NULL.
} ais_piece_source;

/// As ais_piece_open, for a piece that need not be the first word.
ais_status ais_piece_open_from(ais_piece *piece, const ais_cli_args *args, ais_piece_source source,
                               uint32_t flags, ais_error *err);

/// Reads the files again and lays the same flags over them. A failure leaves the piece as it was,
/// and a blank file is one, since an editor may be half way through saving it.
ais_status ais_piece_reload(ais_piece *piece, ais_error *err);

/// `preset` as text that keeps the comments and order of the piece's own, or NULL when memory runs
/// out. The caller frees it.
char *ais_piece_write(const ais_piece *piece, const ais_preset *preset);

/// Whether writing to `path` would replace a file that the piece came from.
bool ais_piece_comes_from(const ais_piece *piece, const char *path);

void ais_piece_close(ais_piece *piece);
