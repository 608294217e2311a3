#include "view/pane/keep.h"

#include "view/ui/basic.h"

enum {
    LINE = 22,
    GAP = 3,
    MARGIN = 5,
    HEADING_WIDTH = 70,
};

/// One way to keep music: a heading, a button for all of it, and one for the last rows.
typedef struct way {
    const char *name, *heading;
    const char *all_text, *all_help, *last_help;
    ais_act *act; ///< The button's value is the number of rows, or 0 for all.
} way;

static void freeze(const ais_widget *widget)
{
    ais_keep_pane *pane = widget->owner;
    ais_editor_freeze(pane->editor, widget->value);
}

static void write_file(const ais_widget *widget)
{
    ais_exporter *exporter = ((ais_keep_pane *)widget->owner)->exporter;
    ais_error err;
    const ais_status status = widget->value > 0 ? ais_exporter_write_last(exporter, NULL, &err)
                                                : ais_exporter_write_piece(exporter, NULL, &err);
    ais_status_bar_report(exporter->status_bar, status, &err);
}

static const way freezing = {
    "freeze",
    "FREEZE",
    "Rows so far",
    "Keep the rows from the top to the playhead as a chain, so that they stay whatever you change.",
    "Keep the last rows before the playhead as a chain, which then goes round.",
    freeze,
};

static const way exporting = {
    "export",
    "MIDI FILE",
    "Whole piece",
    "Write the piece as a new MIDI file, to import at the start of the song, and copy its path.",
    "Write the rows just played as a new MIDI file, to import on a bar line, and copy its path.",
    write_file,
};

static void ask_row_count(const ais_widget *widget)
{
    ais_widget source = *widget;
    source.owner = ((ais_keep_pane *)widget->owner)->menus;
    ais_menus_ask_row_count(&source);
}

static void lay_heading(ais_keep_pane *pane, ais_box *line, const char *text)
{
    ais_widget *heading = ais_widgets_add_label(pane->widgets, ais_cut_left(line, HEADING_WIDTH, 0),
                                                ais_dark.faint, text);
    heading->value = 10;
    heading->flags = AIS_WIDGET_BOLD;
}

static void lay_way(ais_keep_pane *pane, const way *each, ais_box line)
{
    lay_heading(pane, &line, each->heading);
    ais_widget *all = ais_widgets_add_button(pane->widgets, "", ais_box_column(line, 0, 2, GAP),
                                             each->all_text, each->act, pane);
    AIS_PRINT(all->name, "%s-all", each->name);
    AIS_PRINT(all->help, "%s", each->all_help);

    ais_widget *last = ais_widgets_add_button(pane->widgets, "", ais_box_column(line, 1, 2, GAP),
                                              "", each->act, pane);
    last->value = pane->exporter->n_rows;
    last->context_menu = ask_row_count;
    AIS_PRINT(last->name, "%s-last", each->name);
    AIS_PRINT(last->text, "Last %d row%s", (int)last->value, last->value == 1 ? "" : "s");
    AIS_PRINT(last->help, "%s Right click to say how many.", each->last_help);
}

static void lay_going_back(ais_keep_pane *pane, ais_box line)
{
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    const ais_param_id ids[] = {AIS_PARAM_BACK_BARS, AIS_PARAM_BACK_ROWS};
    lay_heading(pane, &line, "AGAIN");
    for (uint32_t i = 0; i < 2; i++) {
        ais_widget *back =
            ais_controls_add_button(pane->controls, ids[i], ais_box_column(line, i, 2, GAP), "");
        AIS_PRINT(back->text, "Back %d %s", (int)back->value, ais_params[ids[i]].unit);
        back->flags |= ais_flag_if(now->earliest >= now->position, AIS_WIDGET_DIM);
    }
}

static void lay_set(ais_keep_pane *pane, ais_box line)
{
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    lay_heading(pane, &line, "SET");
    ais_controls_add_button(pane->controls, AIS_PARAM_PREVIOUS_PIECE,
                            ais_box_column(line, 0, 3, GAP), "Previous")
        ->flags |= ais_flag_if(now->piece == 1, AIS_WIDGET_DIM);
    ais_widget *place =
        ais_widgets_add_button(pane->widgets, "piece", ais_box_column(line, 1, 3, GAP), "",
                               ais_menus_open_set, pane->menus);
    AIS_PRINT(place->text, "%u of %u",
              (unsigned)(now->piece_waiting ? now->piece_waiting : now->piece),
              (unsigned)now->n_pieces);
    AIS_PRINT(place->help, "Choose a piece of the set list. It begins on the next bar.");
    place->flags = ais_flag_if(now->piece_waiting > 0, AIS_WIDGET_LEARNING);
    ais_controls_add_button(pane->controls, AIS_PARAM_NEXT_PIECE, ais_box_column(line, 2, 3, GAP),
                            "Next")
        ->flags |= ais_flag_if(now->piece == now->n_pieces, AIS_WIDGET_DIM);
}

static bool has_set(const ais_keep_pane *pane)
{
    return ais_editor_snapshot(pane->editor)->n_pieces > 1;
}

int32_t ais_keep_pane_height(const ais_keep_pane *pane)
{
    return 2 * MARGIN + LINE + (GAP + LINE) * (1 + has_set(pane));
}

void ais_keep_pane_lay(ais_keep_pane *pane, ais_box box)
{
    ais_widgets_add_plate(pane->widgets, box, ais_dark.panel);
    box = ais_box_inset(box, 14, MARGIN);
    lay_way(pane, &freezing, ais_cut_top(&box, LINE, GAP));
    if (!ais_editor_owns_transport(pane->editor)) {
        lay_way(pane, &exporting, box);
        return;
    }
    lay_going_back(pane, ais_cut_top(&box, LINE, GAP));
    if (has_set(pane)) {
        lay_set(pane, box);
    }
}
