#include "app/piece/set_list.h"

#include "base/decode.h"
#include "base/words.h"
#include "io/format/path.h"
#include "io/format/text_file.h"
#include "os/file.h"
#include "text/bundled.h"
#include "text/ini.h"
#include "text/preset_text.h"

#include <stdlib.h>
#include <string.h>

enum {
    LINE_SIZE = 4096
};

static bool is_file(const char *path)
{
    ais_file_info info;
    return ais_file_get_info(path, &info) && info.kind == AIS_FILE_REGULAR;
}

static void make_path(ais_set_list_file *list, const char *entry, const char *ending)
{
    ais_text_clear(&list->name);
    if (ais_path_is_at_home(entry) && entry[1] && ais_folder_home()) {
        ais_text_add(&list->name, ais_folder_home());
        entry++;
    } else if (ais_path_root_size(entry) == 0) {
        const size_t n_folder = (size_t)(ais_path_base(list->path) - list->path);
        ais_text_add_bytes(&list->name, list->path, n_folder);
        ais_text_add(&list->name, n_folder == 0 && *entry == '-' ? "./" : "");
    }
    ais_text_printf(&list->name, "%s%s", entry, ending);
}

/// Takes a file beside the list before a bundled piece. Either way the entry is the list's name.
static bool find(ais_set_list_file *list, const char *entry)
{
    list->is_bundled = false;
    make_path(list, entry, ".ais");
    const bool lacks_ending = is_file(ais_text_string(&list->name));
    make_path(list, entry, "");
    if (is_file(ais_text_string(&list->name))) {
        return true;
    }
    if (lacks_ending) {
        ais_text_add(&list->name, ".ais");
        return true;
    }
    const bool is_known = ais_bundled_find(entry, NULL) != NULL;
    if (is_known || (!ais_path_has_folder(entry) && !*ais_path_extension(entry))) {
        list->is_bundled = true;
        ais_text_clear(&list->name);
        ais_text_add(&list->name, entry);
    }
    return is_known;
}

/// Moves past "3. ", "3) " or a bullet.
static const char *skip_numbering(const char *entry)
{
    const char *after = entry + strspn(entry, "0123456789");
    if (after > entry) {
        after += *after == '.' || *after == ')';
    } else if (strncmp(entry, "•", strlen("•")) == 0) {
        after += strlen("•");
    } else {
        after += *after == '-' || *after == '*';
    }
    return ais_is_space(*after) ? ais_skip_spaces(after) : entry;
}

static bool find_unquoted(ais_set_list_file *list, const char *entry)
{
    char buffer[LINE_SIZE];
    ais_text name = ais_text_in(buffer, sizeof buffer);
    ais_ini_add_unquoted(&name, entry);
    return find(list, buffer);
}

/// Turns "file:///late%20night.ais", as media players write in a playlist, into its path.
static void take_path_from_address(char *line)
{
    static const char scheme[] = "file:///";
    if (strncmp(line, scheme, strlen(scheme)) != 0) {
        return;
    }
    const char *at = line + strlen(scheme);
    const bool has_drive = ais_is_letter(at[0]) && at[1] == ':';
    for (at -= !has_drive; *at; line++) {
        const bool is_escape = at[0] == '%' && strspn(at + 1, "0123456789abcdefABCDEF") >= 2;
        if (is_escape) {
            *line = (char)strtol((const char[]){at[1], at[2], '\0'}, NULL, 16);
            at += 3;
        } else {
            *line = *at++;
        }
    }
    *line = '\0';
}

/// Tries the line as it stands, and then without what people and editors put round a name.
static bool find_line(ais_set_list_file *list, char *line)
{
    take_path_from_address(line);
    if (find(list, line) || find_unquoted(list, line) ||
        find_unquoted(list, skip_numbering(line))) {
        return true;
    }
    ais_make_plain(line);
    for (char *backslash = line; (backslash = strchr(backslash, '\\')) != NULL;) {
        *backslash = '/';
    }
    line = ais_trim(line);
    for (size_t size = strlen(line); size > 1 && strchr(",;", line[size - 1]); size--) {
        line[size - 1] = '\0';
    }
    return find_unquoted(list, skip_numbering(line));
}

static bool is_comment(const char *line)
{
    char plain[LINE_SIZE];
    memcpy(plain, line, strlen(line) + 1);
    ais_make_plain(plain);
    const char *first = ais_skip_spaces(plain);
    return *first == '\0' || *first == '#' || *first == ';' || strncmp(first, "//", 2) == 0;
}

/// A rule between two halves, or a spreadsheet's empty row.
static bool is_only_marks(const char *line)
{
    return line[strspn(line, "-=_*~,;|\" \t")] == '\0';
}

static bool read_entry(ais_set_list_file *list, bool *is_found)
{
    while (!ais_span_is_empty(list->rest)) {
        const ais_span span = ais_span_trim(ais_span_cut_line(&list->rest));
        char line[LINE_SIZE];
        ais_text copy = ais_text_in(line, sizeof line);
        ais_text_add_bytes(&copy, span.at, ais_span_size(span));
        list->line++;
        if (is_comment(line)) {
            continue;
        }
        const bool may_be_rule = is_only_marks(line);
        *is_found = find_line(list, line);
        if (*is_found || !may_be_rule) {
            return true;
        }
    }
    return false;
}

bool ais_set_list_next(ais_set_list_file *list)
{
    return read_entry(list, &(bool){false});
}

static void rewind_list(ais_set_list_file *list)
{
    list->rest = (ais_span){list->text, list->text + strlen(list->text)};
    list->line = 0;
}

static bool is_preset(const char *text)
{
    ais_preset *preset = ais_preset_new();
    const bool is_read =
        preset && ais_preset_read_noting(preset, text, strlen(text), NULL, NULL, NULL) == AIS_OK;
    ais_preset_free(preset);
    return is_read;
}

static bool is_list(ais_set_list_file *list)
{
    const bool has_ending = ais_word_find(ais_path_extension(list->path), ".set|.m3u|.m3u8") >= 0;
    bool is_found = false;
    rewind_list(list);
    if (!read_entry(list, &is_found)) {
        return has_ending;
    }
    const bool names_piece =
        is_found || ais_path_has_extension(ais_text_string(&list->name), ".ais");
    return (has_ending || names_piece) && !is_preset(list->text);
}

ais_status ais_set_list_open(ais_set_list_file *list, const char *path, ais_error *err)
{
    *list = (ais_set_list_file){.path = path};
    // Whatever cannot be read here is reported by the reader of pieces.
    if (ais_word_find(ais_path_extension(path), ".ais|.take") >= 0 || !is_file(path) ||
        ais_text_file_read(path, AIS_PRESET_TEXT_LIMIT, &list->text, NULL) != AIS_OK) {
        return AIS_OK;
    }
    if (!is_list(list)) {
        free(list->text);
        list->text = NULL;
        return AIS_OK;
    }
    if (strlen(list->text) > AIS_SET_LIST_LIMIT) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s is too long; a set list holds %d kB at most",
                             path, AIS_SET_LIST_LIMIT / 1024);
    }
    rewind_list(list);
    return AIS_OK;
}

void ais_set_list_close(ais_set_list_file *list)
{
    free(list->text);
    ais_text_free(&list->name);
}
