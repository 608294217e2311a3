// The network that an atlas command looks at, as its options choose it.
#pragma once

#include "app/cli/table.h"
#include "network/graph.h"

#define AIS_SPACE_CHOICES "prime|prime-m|prime-q|all"

/// Entries for a command's table of options.
// clang-format off
#define AIS_OPTION_SPACE(default) \
    {"space", 0, "SPACE", AIS_SPACE_CHOICES, "The rows to look among; by default " default "."}
#define AIS_OPTION_THRESHOLD \
    {"threshold", 0, "D2", NULL, "The largest squared distance of a link, from 0 to 360; 20 by default."}
// clang-format on

typedef struct ais_scope {
    ais_space space;
    uint32_t threshold;
    uint32_t ops;           ///< The ais_op bits of --ops.
    const ais_graph *graph; ///< NULL until ais_scope_load.
    ais_graph *owned;
} ais_scope;

/// Reads --space, --threshold and --ops, where the command has them. Without --space it is `prime`,
/// or `all` if --ops or one of the `needed` rows calls for it. A needed row outside a space that
/// was asked for is an error.
ais_status ais_scope_read(const ais_cli_args *args, ais_rows needed, ais_scope *scope,
                          ais_error *err);

/// Sets `graph`, computing it if the threshold is not a playable one.
ais_status ais_scope_load(ais_scope *scope, ais_error *err);

void ais_scope_free(ais_scope *scope);
