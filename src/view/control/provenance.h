// Where a control's value comes from: the piece, or one of its sections.
#pragma once

#include "base/text.h"
#include "view/editor/editor.h"

typedef enum ais_provenance_kind {
    AIS_VALUE_PLAIN,      ///< No section has a bearing on it.
    AIS_VALUE_OWN,        ///< The section that is being edited sets it.
    AIS_VALUE_INHERITED,  ///< That section has it from an earlier one, or from the piece.
    AIS_VALUE_PIECE_ONLY, ///< A section is being edited, but none can have it.
    AIS_VALUE_OVERRIDDEN, ///< The piece is being edited, but a section's value is heard.
} ais_provenance_kind;

typedef struct ais_provenance {
    ais_provenance_kind kind;
    int32_t section; ///< The one that gives the value, or AIS_WHOLE_PIECE.
} ais_provenance;

ais_provenance ais_provenance_of(const ais_editor *editor, const ais_param *param, uint32_t voice);

/// Adds a section's name, or "section 2" if it has none, or "the whole piece".
void ais_provenance_write_section(ais_text *text, const ais_editor *editor, int32_t section);

/// Adds a few words in brackets, as in " (set by Rise)"; nothing for AIS_VALUE_PLAIN.
void ais_provenance_write(ais_text *text, const ais_editor *editor, ais_provenance provenance);
