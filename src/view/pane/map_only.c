#include "view/pane/map_only.h"

#include "text/filter_text.h"
#include "view/ui/basic.h"
#include "walk/rules.h"
#include "walk/subset.h"

#include <string.h>

static const struct filter_words {
    const char *name, *help;
    const char *example; ///< Of what is to be typed, or NULL if nothing is.
} words[AIS_FILTER_KINDS] = {
    [AIS_FILTER_SYMMETRIC] = {"Symmetric", "Rows that are their own retrograde, a tritone away.",
                              NULL},
    [AIS_FILTER_PARALLEL] = {"Parallel-inverted",
                             "Rows whose second half inverts the intervals of the first, in order.",
                             NULL},
    [AIS_FILTER_LINK] = {"Link chords", "Rows in which six adjacent notes hold every trichord.",
                         NULL},
    [AIS_FILTER_LINK_TNI] = {"Link chords, or inverted",
                             "Link chords, with their hexachord either way up.", NULL},
    [AIS_FILTER_COMBINATORIAL] = {"Combinatorial",
                                  "Rows whose first half makes all twelve notes with the first "
                                  "half of another of their forms.",
                                  NULL},
    [AIS_FILTER_OPENING] = {"Opening with…", "Rows that open with a motif, in any key.", "F E C A"},
    [AIS_FILTER_PITCHES] = {"With the notes…", "Rows that have these very notes in succession.",
                            "C C# E"},
    [AIS_FILTER_INTERVALS] = {"With the intervals…",
                              "Rows that have these steps in succession, in semitones upward.",
                              "1 2 3"},
    [AIS_FILTER_SET] = {"With the chord…",
                        "Rows in which adjacent notes make a chord, in any key or inverted.",
                        "C E G, or 4-Z15"},
    [AIS_FILTER_HEXACHORD] = {"With the first half…",
                              "Rows whose first six notes make a chord, in any key or inverted.",
                              "C D E F G A, or 6-32"},
    [AIS_FILTER_CONSTELLATIONS] = {"One of each family",
                                   "One row from each family that I, R, M and Q relate.", NULL},
    [AIS_FILTER_HERMITS] = {"Hermits", "Rows with no link to any other, so each step is a leap.",
                            NULL},
    [AIS_FILTER_COMMUNITY_OF] = {"One community",
                                 "The island that the walk is on. Right-click a dot for another.",
                                 NULL},
};

static ais_list value_of(const ais_map_only *only)
{
    return ais_editor_list(only->editor, &ais_params[AIS_PARAM_ONLY], 0);
}

void ais_map_only_read(ais_map_only *only)
{
    const ais_list value = value_of(only);
    uint64_t stamp = value.count;
    for (uint32_t i = 0; i < value.count; i++) {
        stamp = ais_stamp_mix(stamp, value.items[i]);
    }
    if (stamp != only->list_stamp) {
        only->list_stamp = stamp;
        only->is_wide = ais_only_is_wide(value);
        only->graph = NULL;
    }
}

static uint32_t count_rows(const ais_row_set *rows)
{
    uint32_t count = 0;
    for (uint32_t row = 0; row < AIS_ROW_COUNT; row++) {
        count += ais_row_set_has(rows, (ais_row_id)row);
    }
    return count;
}

void ais_map_only_find_rows(ais_map_only *only, const ais_graph *graph)
{
    if (graph != only->graph) {
        only->graph = graph;
        ais_only_select(value_of(only), graph, &only->rows);
        only->n_rows = count_rows(&only->rows);
    }
}

/// Refuses a value that would leave nothing to play.
static ais_status set_value(ais_map_only *only, ais_list value, ais_error *err)
{
    ais_walk_settings settings = ais_editor_snapshot(only->editor)->settings.walk;
    settings.strategy = ais_editor_value(only->editor, &ais_params[AIS_PARAM_STRATEGY], 0);
    settings.threshold = (int32_t)only->graph->threshold;
    const ais_list chain = ais_editor_list(only->editor, &ais_params[AIS_PARAM_CHAIN], 0);
    const ais_walk_rules rules = {
        .settings = &settings, .chain = chain.items, .chain_length = chain.count, .only = value};
    if (ais_walk_check_only(&rules, NULL) != AIS_OK) {
        *err = (ais_error){.status = AIS_ERR_INPUT};
        AIS_PRINT(err->message, "That would leave no row%s to play. Ask for less.",
                  settings.strategy == AIS_STRATEGY_CHAIN ? " of the chain" : "");
        return AIS_ERR_INPUT;
    }
    ais_status_bar_show(only->status_bar, "%s",
                        value.count > 0 ? "The walk keeps to the bright rows."
                                        : "The walk may go to any row.");
    ais_editor_set_list(only->editor, &ais_params[AIS_PARAM_ONLY], AIS_ALL_VOICES, value);
    return AIS_OK;
}

static void offer_value(ais_map_only *only, ais_list value)
{
    ais_error err;
    if (set_value(only, value, &err) != AIS_OK) {
        ais_status_bar_show_error(only->status_bar, err.message);
    }
}

void ais_map_only_choose(ais_map_only *only, const ais_row_set *rows, ais_only_edit edit)
{
    const ais_rows space = ais_space_rows(only->graph->space);
    uint32_t count = 0;
    for (uint32_t i = 0; i < space.count; i++) {
        const bool was_in =
            only->n_rows > 0 ? ais_row_set_has(&only->rows, space.row[i]) : edit == AIS_ONLY_REMOVE;
        const bool is_in = ais_row_set_has(rows, space.row[i]) ? edit != AIS_ONLY_REMOVE
                                                               : was_in && edit != AIS_ONLY_REPLACE;
        if (is_in) {
            only->items[count++] = ais_placed_make(space.row[i], 0);
        }
    }
    if (count == 0) {
        ais_status_bar_show_error(only->status_bar,
                                  "That would leave no row to play, so nothing has changed.");
        return;
    }
    offer_value(only, (ais_list){only->items, count});
}

static ais_filter_kind menu_kind(ais_filter_kind kind)
{
    return kind == AIS_FILTER_COMMUNITY ? AIS_FILTER_COMMUNITY_OF : kind;
}

/// The filters in force, less those of one kind. Returns whether there were any such.
static bool get_others(const ais_map_only *only, ais_filter_kind kind, ais_filters *others)
{
    ais_filters all;
    ais_filters_unpack(value_of(only), &all);
    others->count = 0;
    for (uint32_t i = 0; i < all.count; i++) {
        if (menu_kind(all.at[i].kind) != kind) {
            others->at[others->count++] = all.at[i];
        }
    }
    return others->count < all.count;
}

/// `added` may be NULL.
static ais_list pack(ais_map_only *only, const ais_filters *filters, const ais_filter *added)
{
    size_t count = 0;
    for (; count < filters->count; count++) {
        ais_filter_pack(&filters->at[count], only->items + count * AIS_FILTER_ITEMS);
    }
    if (added && count < AIS_FILTERS_MAX) {
        ais_filter_pack(added, only->items + count++ * AIS_FILTER_ITEMS);
    }
    return (ais_list){only->items, (uint32_t)count * AIS_FILTER_ITEMS};
}

/// Sets the value to `others` and one more filter, or refuses as set_value does.
static ais_status add_filter(ais_map_only *only, const ais_filters *others, const ais_filter *added,
                             ais_error *err)
{
    if (others->count == AIS_FILTERS_MAX) {
        *err = (ais_error){.status = AIS_ERR_INPUT};
        AIS_PRINT(err->message, "There can be %d filters at once. Untick one first.",
                  AIS_FILTERS_MAX);
        return AIS_ERR_INPUT;
    }
    return set_value(only, pack(only, others, added), err);
}

static void offer_filter(ais_map_only *only, const ais_filters *others, ais_filter added)
{
    ais_error err;
    if (add_filter(only, others, &added, &err) != AIS_OK) {
        ais_status_bar_show_error(only->status_bar, err.message);
    }
}

void ais_map_only_choose_community(ais_map_only *only, ais_row_id row)
{
    ais_filters others;
    get_others(only, AIS_FILTER_COMMUNITY_OF, &others);
    offer_filter(only, &others, (ais_filter){.kind = AIS_FILTER_COMMUNITY_OF, .number = row});
}

static ais_status accept_notes(void *owner, const char *text, ais_error *err)
{
    ais_map_only *only = owner;
    const ais_filter_kind kind = (ais_filter_kind)only->asked;
    ais_filter filter;
    const ais_status status = ais_filter_read(kind, text, &filter, NULL, err);
    if (status != AIS_OK) {
        return status;
    }
    ais_filters others;
    get_others(only, kind, &others);
    return add_filter(only, &others, &filter, err);
}

/// A filter that needs nothing typed.
static ais_filter plain_filter(const ais_map_only *only, ais_filter_kind kind)
{
    const ais_snapshot *now = ais_editor_snapshot(only->editor);
    const ais_row_id here =
        now->n_rows > 0 ? now->trail[0].row : only->graph->communities.members[0];
    return (ais_filter){.kind = kind, .number = kind == AIS_FILTER_COMMUNITY_OF ? here : 0};
}

static void toggle_filter(const ais_widget *item)
{
    ais_map_only *only = item->owner;
    const ais_filter_kind kind = (ais_filter_kind)item->value;
    ais_filters others;
    if (get_others(only, kind, &others)) {
        offer_value(only, pack(only, &others, NULL));
        return;
    }
    if (!ais_filter_takes_notes(kind)) {
        offer_filter(only, &others, plain_filter(only, kind));
        return;
    }
    ais_popup *popup = &only->ui->popup;
    only->asked = item->value;
    ais_popup_open_dialog(popup, NULL, "Keep to", "", accept_notes, only);
    AIS_PRINT(popup->title, "%s", words[kind].name);
    AIS_PRINT(popup->about, "%s\nFor example: %s", words[kind].help, words[kind].example);
}

static void choose_all(const ais_widget *item)
{
    offer_value(item->owner, (ais_list){0});
}

static void ask_for_lasso(const ais_widget *item)
{
    ais_map_only *only = item->owner;
    only->wants_lasso = true;
    ais_status_bar_show(only->status_bar, "Draw round rows on the map. With Shift, add them; with "
                                          "Ctrl, leave them out. Escape cancels.");
}

/// Beside a filter stands what was typed for it, or else how many rows it would leave.
static void describe_filter(ais_map_only *only, ais_filter_kind kind, ais_widget *item)
{
    ais_filters filters;
    if (get_others(only, kind, &filters)) {
        item->flags = AIS_WIDGET_ON;
        ais_filters_unpack(value_of(only), &filters);
        for (uint32_t i = 0; i < filters.count; i++) {
            if (menu_kind(filters.at[i].kind) == kind) {
                char written[sizeof item->note];
                ais_text text = ais_text_in(written, sizeof written);
                ais_filters_write(&text, &(ais_filters){1, {filters.at[i]}});
                AIS_PRINT(item->note, "%s", written + strcspn(written, " "));
            }
        }
    } else if (!ais_filter_takes_notes(kind)) {
        const ais_filter filter = plain_filter(only, kind);
        ais_row_set rows;
        ais_only_select(pack(only, &filters, &filter), only->graph, &rows);
        AIS_PRINT(item->note, "%u", (unsigned)count_rows(&rows));
    }
}

static void open_menu(const ais_widget *button)
{
    ais_map_only *only = button->owner;
    ais_popup *popup = &only->ui->popup;
    ais_popup_open(popup, button);
    const ais_list value = value_of(only);
    ais_widget *item = ais_popup_add(popup, "All rows", 0, choose_all, only);
    item->flags = ais_flag_if(value.count == 0, AIS_WIDGET_ON);
    AIS_PRINT(item->help, "Let the walk go to any row.");
    item = ais_popup_add(popup, "Draw round rows…", 0, ask_for_lasso, only);
    item->flags = ais_flag_if(value.count > 0 && !ais_list_has_filters(value), AIS_WIDGET_ON);
    AIS_PRINT(item->help, "Keep the walk to the rows that you draw a loop round on the map.");
    ais_popup_add(popup, "Only rows that pass each tick", 0, NULL, NULL);
    for (ais_filter_kind kind = 0; kind < AIS_FILTER_KINDS; kind++) {
        if (words[kind].name) {
            item = ais_popup_add(popup, words[kind].name, (int32_t)kind, toggle_filter, only);
            AIS_PRINT(item->help, "%s", words[kind].help);
            describe_filter(only, kind, item);
        }
    }
}

void ais_map_only_lay(ais_map_only *only, ais_box box)
{
    ais_widget *button =
        ais_widgets_add_button(&only->ui->widgets, "only-menu", box, "All rows", open_menu, only);
    button->icon = AIS_ICON_DOWN;
    button->align = AIS_ALIGN_LEFT;
    button->flags = ais_flag_if(only->wants_lasso, AIS_WIDGET_ON);
    if (only->wants_lasso) {
        AIS_PRINT(button->text, "Draw a loop");
    } else if (only->n_rows > 0) {
        AIS_PRINT(button->text, "Only %u row%s", (unsigned)only->n_rows,
                  only->n_rows > 1 ? "s" : "");
    } else if (value_of(only).count > 0) {
        AIS_PRINT(button->text, "None passes");
    }
    AIS_PRINT(button->help, "Keep the walk to rows of one kind, or to those that you draw round. "
                            "The map dims the rest.");
}
