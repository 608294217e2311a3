// What a new piece can start from. None has sections, curves or an end, so that the controls show
// all there is to it.
#pragma once

#include <stddef.h>

typedef struct ais_template {
    const char *name, *help;
    const char *text; ///< A preset.
} ais_template;

/// The first is the empty piece.
extern const ais_template ais_templates[];
extern const size_t ais_template_count;
