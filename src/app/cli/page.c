#include "app/cli/page.h"

#include "base/text.h"
#include "base/utf8.h"

#include <stdio.h>
#include <string.h>

enum {
    PAGE_WIDTH = 79,
    TERM_WIDTH = 24,
    ENTRY_SIZE = 2048
};

// Prints the words of `text` up to its first newline, given that the line has reached `column`.
static const char *wrap(const char *text, int column, int indent)
{
    for (bool first = true; *text && *text != '\n'; first = false) {
        const size_t bytes = strcspn(text, " \n");
        int width = 0;
        for (const char *c = text; c < text + bytes; ais_utf8_next(&c)) {
            width++;
        }
        if (!first && column + 1 + width > PAGE_WIDTH) {
            putchar('\n');
            column = 0;
            first = true;
        }
        column += printf("%*s", column < indent ? indent - column : !first, "") + width;
        fwrite(text, 1, bytes, stdout);
        text += bytes + strspn(text + bytes, " ");
    }
    putchar('\n');
    return text;
}

// For an ASCII character that roff would obey or print as another; otherwise NULL.
static const char *roff_escape(int32_t c)
{
    switch (c) {
    case '-':
        return "\\-";
    case '\\':
        return "\\[rs]";
    case '\'':
        return "\\[aq]";
    case '`':
        return "\\[ga]";
    case '^':
        return "\\[ha]";
    case '~':
        return "\\[ti]";
    default:
        return NULL;
    }
}

// Prints one line of roff that holds no request, whatever the text.
static const char *put_roff(const char *text)
{
    fputs("\\&", stdout);
    while (*text && *text != '\n') {
        const int32_t c = ais_utf8_next(&text);
        const char *escape = roff_escape(c);
        if (escape) {
            fputs(escape, stdout);
        } else if (c > '~') {
            printf("\\[u%04X]", (unsigned)c);
        } else {
            putchar((char)c);
        }
    }
    putchar('\n');
    return text;
}

static void put_markdown_cell(const char *text)
{
    putchar(' ');
    for (; *text; text++) {
        printf("%s%c", strchr("|*<\\", *text) ? "\\" : "", *text);
    }
    fputs(" |", stdout);
}

static void begin_block(ais_page *page)
{
    if (page->style == AIS_PAGE_MAN) {
        fputs(page->after_heading ? "" : ".PP\n", stdout);
    } else if (page->is_begun && !(page->after_heading && page->style == AIS_PAGE_TEXT)) {
        putchar('\n');
    }
    *page = (ais_page){.style = page->style, .is_begun = true};
}

void ais_page_heading(ais_page *page, int level, const char *title)
{
    page->after_heading = page->style == AIS_PAGE_MAN;
    begin_block(page);
    if (page->style == AIS_PAGE_MAN) {
        fputs(level == 1 ? ".SH " : ".SS ", stdout);
        for (; *title; title++) {
            putchar(level == 1 && *title >= 'a' && *title <= 'z' ? *title - 'a' + 'A' : *title);
        }
        putchar('\n');
    } else if (page->style == AIS_PAGE_MARKDOWN) {
        printf("%.*s %s\n", level, "##", title);
    } else {
        printf("%s:\n", title);
    }
    page->after_heading = true;
}

void ais_page_text(ais_page *page, const char *text)
{
    while (*text) {
        begin_block(page);
        text = page->style == AIS_PAGE_MAN ? put_roff(text) : wrap(text, 0, 0);
        text += strspn(text, "\n");
    }
}

static void put_markdown_item(const ais_page_entry *entry, bool first)
{
    if (first) {
        puts(entry->values ? "| key | values | default | meaning |\n|---|---|---|---|"
                           : "| name | meaning |\n|---|---|");
    }
    printf("| `%s` |", entry->term);
    if (entry->values) {
        put_markdown_cell(entry->values);
        put_markdown_cell(entry->initial);
    }
    put_markdown_cell(entry->help);
    putchar('\n');
}

void ais_page_item(ais_page *page, ais_page_entry entry)
{
    const bool first = !page->in_list;
    if (first) {
        page->after_heading |= page->style == AIS_PAGE_MAN;
        begin_block(page);
        page->in_list = true;
    }
    if (page->style == AIS_PAGE_MARKDOWN) {
        put_markdown_item(&entry, first);
        return;
    }
    char buffer[ENTRY_SIZE];
    ais_text body = ais_text_in(buffer, sizeof buffer);
    ais_text_add(&body, entry.help);
    if (entry.values && *entry.values) {
        ais_text_printf(&body, " (%s%s%s)", entry.values, *entry.initial ? "; default " : "",
                        entry.initial);
    }
    if (page->style == AIS_PAGE_MAN) {
        fputs(".TP\n.B\n", stdout);
        put_roff(entry.term);
        put_roff(buffer);
        return;
    }
    const int column = printf("  %s", entry.term);
    const bool fits = column + 2 <= TERM_WIDTH;
    fputs(fits ? "" : "\n", stdout);
    wrap(buffer, fits ? column : 0, TERM_WIDTH);
}

void ais_page_example(ais_page *page, const char *line, const char *help)
{
    if (page->style == AIS_PAGE_TEXT) {
        if (!page->in_list) {
            begin_block(page);
        }
        page->in_list = true;
        printf("  %s\n", line);
        if (help) {
            wrap(help, 0, 6);
        }
        return;
    }
    ais_page_text(page, help ? help : "");
    begin_block(page);
    if (page->style == AIS_PAGE_MAN) {
        fputs(".RS 4\n.B\n", stdout);
        put_roff(line);
        fputs(".RE\n", stdout);
    } else {
        printf("    %s\n", line);
    }
}
