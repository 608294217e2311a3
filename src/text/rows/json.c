// Lists of rows in JSON. Once a list is found, each of its items is a row or an error.
#include "text/rows/list.h"

#include "base/json_scan.h"
#include "text/rows/entry.h"
#include "text/rows/header.h"

enum {
    DEPTH_MAX = 16
};

/// The members of one item, as the cells of a line.
typedef struct fields {
    ais_record record;
    ais_matches matches;
    ais_span keys[AIS_CELLS_MAX];
} fields;

/// Whether a value is a scalar, or an array of scalars that is not a list of rows.
static bool is_cell(const ais_json_item *item)
{
    if (item->kind != AIS_JSON_ARRAY) {
        return item->kind == AIS_JSON_SCALAR;
    }
    ais_span rest = item->value;
    for (ais_json_item element; ais_json_next(&rest, &element);) {
        if (element.kind != AIS_JSON_SCALAR || ais_cell_is_name(element.value) ||
            ais_cell_is_row(element.value)) {
            return false;
        }
    }
    return true;
}

static bool is_row_cell(ais_span cell)
{
    const bool is_decimal = ais_span_has_only(cell, "0123456789.") && ais_span_has_any(cell, ".");
    return !is_decimal && (ais_cell_is_name(cell) || ais_cell_is_row(cell));
}

static bool holds_rows(const ais_json_item *item)
{
    if (is_cell(item)) {
        return ais_span_is(item->key, "row") || is_row_cell(item->value);
    }
    ais_span rest = item->value;
    for (ais_json_item inner; ais_json_next(&rest, &inner);) {
        if (holds_rows(&inner)) {
            return true;
        }
    }
    return false;
}

static bool find_member(ais_span rest, const char *keys, ais_json_item *member)
{
    while (ais_json_next(&rest, member)) {
        if (ais_span_is(member->key, keys) && !ais_span_is_empty(member->value)) {
            return true;
        }
    }
    return false;
}

static void read_fields(const ais_json_item *item, fields *f)
{
    f->record.text = item->value;
    f->record.count = 0;
    ais_span rest = item->value;
    for (ais_json_item member; f->record.count < AIS_CELLS_MAX && ais_json_next(&rest, &member);) {
        if (is_cell(&member)) {
            f->keys[f->record.count] = member.key;
            f->record.cells[f->record.count++] = member.value;
        }
    }
    f->matches.count = 0;
    // Keys lie between the values, so each is matched alone.
    for (size_t i = 0; i < f->record.count; i++) {
        ais_matches found;
        ais_record one;
        one.count = 1;
        one.cells[0] = f->record.cells[i];
        ais_matches_find(&one, &found);
        if (found.count > 0) {
            found.at[0].column = i;
            f->matches.at[f->matches.count++] = found.at[0];
        }
    }
}

/// The column of the first field that has one of the keys and a value, or AIS_CELLS_MAX.
static size_t find_field(const fields *f, const char *keys)
{
    for (size_t i = 0; i < f->record.count; i++) {
        if (ais_span_is(f->keys[i], keys) && !ais_span_is_empty(f->record.cells[i])) {
            return i;
        }
    }
    return AIS_CELLS_MAX;
}

/// Says why an item is no row, in the words of the reader of typed rows.
static ais_status refuse(ais_row_list *list, const fields *f, size_t column)
{
    if (column < f->record.count &&
        ais_row_list_parse(list, f->record.cells[column], &(ais_placed_row){0}) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    return ais_error_set(
        list->err, AIS_ERR_INPUT,
        "it is not clear what this item's row is; give it a \"row\" or a \"name\"");
}

static size_t find_damaged_notes(const fields *f)
{
    for (size_t i = 0; i < f->record.count; i++) {
        if (ais_looks_like_notes(f->record.cells[i]) && !ais_span_is(f->keys[i], "intervals")) {
            return i;
        }
    }
    return AIS_CELLS_MAX;
}

static ais_status add_entry(ais_row_list *list, const ais_json_item *item)
{
    fields f;
    read_fields(item, &f);
    const size_t row_column = find_field(&f, "row");
    const size_t name_column = find_field(&f, AIS_KEYS_NAME);
    const ais_match *row = ais_matches_at(&f.matches, row_column);
    const ais_match *named = ais_matches_at(&f.matches, name_column);
    const ais_match *label = ais_matches_first(&f.matches, AIS_MATCH_LABEL);
    ais_row_entry entry = {&f.matches, ais_matches_first(&f.matches, AIS_MATCH_NOTES), NULL,
                           ais_record_cell(&f.record, find_field(&f, AIS_KEYS_PITCH))};
    if (row_column < f.record.count && !row) {
        // A cell such as "12 657" is a row only because its key says so.
        return ais_row_list_add_text(list, f.record.cells[row_column]);
    }
    if (row) {
        entry.notes = row->kind == AIS_MATCH_NOTES ? row : NULL;
    }
    if (entry.notes) {
        const ais_match *name = name_column < f.record.count ? named : label;
        entry.name = name && name->kind == AIS_MATCH_LABEL ? name : NULL;
        return ais_row_entry_add(list, &entry);
    }
    if (!row && find_damaged_notes(&f) < f.record.count) {
        return refuse(list, &f, find_damaged_notes(&f));
    }
    entry.name = row ? row : named;
    if (!entry.name && ais_matches_count(&f.matches, AIS_MATCH_LABEL) == 1) {
        entry.name = label;
    } else if (!entry.name && f.matches.count == 1 && name_column >= f.record.count) {
        entry.name = &f.matches.at[0];
    }
    return entry.name ? ais_row_entry_add(list, &entry) : refuse(list, &f, name_column);
}

/// What a container has directly in it.
typedef struct contents {
    size_t n_names, n_notes; ///< Cells that are rows.
    size_t n_cells;
    size_t n_lists; ///< Containers with rows in them.
    bool has_row, has_name;
} contents;

static contents look_into(const ais_json_item *item)
{
    contents c = {0};
    ais_span rest = item->value;
    for (ais_json_item member; ais_json_next(&rest, &member);) {
        if (!is_cell(&member)) {
            c.n_lists += holds_rows(&member);
            continue;
        }
        const bool is_row = is_row_cell(member.value);
        const bool is_name = is_row && ais_cell_is_name(member.value);
        c.n_cells++;
        c.n_names += is_name;
        c.n_notes += is_row && !is_name;
        c.has_row |= ais_span_is(member.key, "row") && !ais_span_is_empty(member.value);
        c.has_name |= ais_span_is(member.key, AIS_KEYS_NAME) && is_name;
    }
    return c;
}

/// Whether a container is one row with things said about it, rather than a list. The outermost is
/// taken for a list unless its keys say otherwise.
static bool is_entry(const ais_json_item *item, const contents *c, bool is_outermost)
{
    if (c->has_row || c->n_lists > 0) {
        return c->has_row;
    }
    if (item->kind == AIS_JSON_ARRAY) { // Such as ["12-657", [0, 3, ...], "edge"].
        return !is_outermost && c->n_names <= 1 && c->n_notes == 1;
    }
    return !is_outermost || c->has_name || c->n_names + c->n_notes == 1;
}

/// Whether a member of an object belongs to the list, rather than saying something about it.
static bool is_listed(const ais_json_item *object, const contents *c, const ais_json_item *member)
{
    if (ais_span_is_empty(member->key)) {
        return true;
    }
    if (is_cell(member)) {
        const bool are_all_rows = (c->n_names + c->n_notes) * 2 > c->n_cells;
        return c->n_lists == 0 &&
               (is_row_cell(member->value) || ais_looks_like_notes(member->value) ||
                ais_looks_like_name(member->value) ||
                (are_all_rows && !ais_span_is(member->key, "title|comment")));
    }
    const contents inner = look_into(member);
    if (member->kind == AIS_JSON_OBJECT && inner.n_lists == 0 && !c->has_row) {
        return inner.has_row || inner.n_names + inner.n_notes > 0 ||
               (c->n_lists > 0 && ais_looks_like_notes(member->value) && c->n_cells == 0);
    }
    // Where some lists have "row" members, as in a network's summary, the others only name rows.
    return ais_span_contains(object->value, "\"row\"") ? ais_span_contains(member->value, "\"row\"")
                                                       : holds_rows(member);
}

static ais_status add_item(ais_row_list *list, const ais_json_item *item, bool is_outermost)
{
    if (is_cell(item)) {
        const bool is_added = ais_row_list_add_text(list, item->value) == AIS_OK;
        return is_added ? AIS_OK : ais_row_list_blame(list, item->value.at);
    }
    ais_json_item member;
    if (find_member(item->value, "rows|row", &member) && !is_cell(&member)) {
        ais_json_item pitch;
        if (find_member(item->value, AIS_KEYS_PITCH, &pitch)) {
            ais_row_list_remark(list, pitch.key, "was left out; give each row its own pitch");
        }
        return add_item(list, &member, true);
    }
    const contents c = look_into(item);
    if (is_entry(item, &c, is_outermost)) {
        if (add_entry(list, item) != AIS_OK) {
            return ais_row_list_blame(list, item->value.at);
        }
        if (c.n_lists == 0) {
            return AIS_OK;
        }
    }
    for (ais_span rest = item->value; ais_json_next(&rest, &member);) {
        const bool is_list = member.kind == AIS_JSON_ARRAY && item->kind == AIS_JSON_OBJECT;
        if (is_listed(item, &c, &member) && add_item(list, &member, is_list) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
    }
    return AIS_OK;
}

ais_status ais_row_list_add_json(ais_row_list *list, ais_span text)
{
    if (ais_json_depth(text) > DEPTH_MAX) {
        return ais_error_set(list->err, AIS_ERR_INPUT, "JSON may be nested at most %d deep",
                             DEPTH_MAX);
    }
    bool is_first = true;
    for (ais_json_item item; ais_json_next(&text, &item); is_first = false) {
        const bool is_alone = is_first && ais_span_is_empty(ais_span_trim(text));
        if (add_item(list, &item, is_alone || item.kind == AIS_JSON_ARRAY) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
        if (item.is_cut) {
            ais_row_list_remark(list, item.value, "is in JSON that stops before its end");
        }
    }
    return AIS_OK;
}
