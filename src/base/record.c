#include "base/record.h"

#include "base/words.h"

#include <string.h>

enum {
    QUOTED_LIMIT = 4096 ///< Bytes within which a quote must close.
};

static bool is_line_end(char c)
{
    return c == '\n' || c == '\r' || c == '\0';
}

static bool is_spreadsheet_error(const char *at)
{
    static const char *const errors[] = {"#N/A",   "#REF!", "#VALUE!", "#DIV/0!",
                                         "#NAME?", "#NUM!", "#NULL!",  "#ERROR!"};
    for (size_t i = 0; *at == '#' && i < sizeof errors / sizeof *errors; i++) {
        if (strncmp(at, errors[i], strlen(errors[i])) == 0) {
            return true;
        }
    }
    return false;
}

bool ais_lines_start_with_error(ais_span text)
{
    while (!ais_span_is_empty(text)) {
        if (is_spreadsheet_error(ais_span_cut_line(&text).at)) {
            return true;
        }
    }
    return false;
}

static bool is_separator(char c, char separator)
{
    return c == separator || (separator == AIS_ANY_SEPARATOR && c && strchr("\t,;|", c));
}

static bool is_padding(char c, char separator)
{
    if (separator == AIS_ANY_SEPARATOR) {
        return is_separator(c, separator);
    }
    return c == ' ' || (c == '\t' && separator != '\t');
}

static const char *skip_padding(const char *at, char separator)
{
    while (is_padding(*at, separator)) {
        at++;
    }
    return at;
}

static bool ends_cell(const char *at, char separator)
{
    at = separator == AIS_ANY_SEPARATOR ? at : skip_padding(at, separator);
    return is_line_end(*at) || is_separator(*at, separator);
}

/// The quote that closes the one at `open`, or NULL. Stray quotes may lie between them only within
/// one line, so a quote that was never closed cannot swallow the lines below.
static const char *find_closing_quote(const char *open, char separator)
{
    bool has_stray = false;
    bool runs_on = false;
    for (const char *c = open + 1; *c && c - open < QUOTED_LIMIT; c++) {
        runs_on |= is_line_end(*c);
        if (runs_on && has_stray) {
            return NULL;
        }
        if (*c == *open && c[1] == *open) {
            c++;
        } else if (*c == *open && ends_cell(c + 1, separator)) {
            return c;
        } else if (*c == *open) {
            has_stray = true;
        }
    }
    return NULL;
}

/// Reads the cell at `*at`, and moves to the separator or line end after it.
static ais_span cut_cell(const char **at, char separator)
{
    const char *start = *at;
    const char *close = *start == '"' ? find_closing_quote(start, separator) : NULL;
    const char *end = close ? close : start;
    while (!is_line_end(*end) && !is_separator(*end, separator)) {
        end += end[0] == '\\' && end[1] == '|' ? 2 : 1;
    }
    *at = end;
    if (close) {
        return ais_span_trim((ais_span){start + 1, close});
    }
    const ais_span cell = {start, end};
    return ais_span_trim(is_spreadsheet_error(start) ? cell : ais_span_before_comment(cell));
}

/// Among words, '#' begins a comment unless it numbers something, as in "Study #2".
static bool begins_comment(const char *at)
{
    const size_t digits = *at == '#' ? strspn(at + 1, "0123456789") : 0;
    return *at == '#' && !is_spreadsheet_error(at) &&
           !(digits > 0 && ends_cell(at + 1 + digits, AIS_ANY_SEPARATOR));
}

/// Fills in the cells, and returns the end of the record's last line.
static const char *split(const char *at, char separator, ais_record *record)
{
    const bool in_words = separator == AIS_ANY_SEPARATOR;
    for (record->count = 0;; at++) {
        at = skip_padding(at, separator);
        if (in_words && (is_line_end(*at) || begins_comment(at))) {
            return at + strcspn(at, "\r\n");
        }
        const ais_span cell = cut_cell(&at, separator);
        record->has_error |= is_spreadsheet_error(cell.at);
        record->has_more_cells |= record->count == AIS_CELLS_MAX;
        if (!record->has_more_cells) {
            record->cells[record->count++] = cell;
        }
        if (is_line_end(*at)) {
            return at;
        }
    }
}

/// Moves past "1.", "2)", "(3)", "4:", "a)" or a bullet, if a space follows it.
static const char *skip_list_marker(const char *line)
{
    static const char *const bullets[] = {"-", "*", "+", ">", "•", "◦", "▪", "‣", "·", "●", "○"};
    const char *start = line + strspn(line, " \t");
    const char *number = start + (*start == '(');
    const size_t digits = strspn(number, "0123456789");
    const char *end = NULL;
    if (digits > 0 && number[digits] && strchr(".):", number[digits])) {
        end = number + digits + 1;
    } else if (ais_is_letter(*number) && number[1] == ')') {
        end = number + 2;
    }
    for (size_t i = 0; i < sizeof bullets / sizeof *bullets; i++) {
        if (strncmp(start, bullets[i], strlen(bullets[i])) == 0) {
            end = start + strlen(bullets[i]);
        }
    }
    return end && (*end == ' ' || *end == '\t') ? end : line;
}

static bool is_blank(ais_span line)
{
    line = ais_span_trim(line);
    return ais_span_is_empty(line) || ais_span_has_only(line, " \t,;|:\"-=+*_~") ||
           strncmp(line.at, "```", 3) == 0 ||
           (strncmp(line.at, "sep=", 4) == 0 && ais_span_size(line) <= 5);
}

bool ais_record_next(ais_span *rest, char separator, ais_record *record)
{
    record->follows_blank = false;
    record->has_more_cells = false;
    record->has_error = false;
    while (!ais_span_is_empty(*rest)) {
        const ais_span line = ais_span_cut_line(rest);
        if (is_blank(line)) {
            record->follows_blank = true;
            continue;
        }
        const char *start = skip_list_marker(line.at);
        record->is_comment = *ais_span_trim(line).at == '#' && !is_spreadsheet_error(line.at);
        const char *end = split(start, separator, record);
        record->text = (ais_span){start, record->is_comment ? line.end : end};
        rest->at = record->text.end < rest->end ? record->text.end : rest->end;
        ais_span_cut_line(rest);
        return true;
    }
    return false;
}

ais_span ais_record_cell(const ais_record *record, size_t column)
{
    return column < record->count ? record->cells[column]
                                  : (ais_span){record->text.end, record->text.end};
}
