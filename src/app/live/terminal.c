// Playing on a terminal: its keys, and redrawing its display.
#include "os/terminal.h"
#include "app/live/display.h"
#include "app/live/play.h"
#include "app/live/shortcuts.h"
#include "base/utf8.h"
#include "base/words.h"
#include "os/signals.h"
#include "os/steady_clock.h"

#include <stdio.h>
#include <string.h>

enum {
    FRAME_MS = 33,
    PROMPT_SIZE = 1024,
    ESCAPE = 27,
    RUB_OUT = 127,
};

typedef struct terminal {
    ais_stage *stage;
    ais_display display;
    char prompt[PROMPT_SIZE];
    bool quits;
    ais_text screen, shown;
} terminal;

static void type(terminal *t, char key)
{
    size_t size = strlen(t->prompt);
    if (key == '\n' || key == '\r' || key == ESCAPE) {
        t->display.prompt = NULL;
        t->quits = key != ESCAPE && ais_word_find(t->prompt, "q|quit|exit") >= 0;
        if (key != ESCAPE && !t->quits) {
            ais_stage_command(t->stage, t->prompt);
        }
    } else if (key == RUB_OUT || key == '\b') {
        while (size > 0 && ais_utf8_is_continuation(t->prompt[--size])) {
        }
        t->prompt[size] = '\0';
    } else if ((unsigned char)key >= ' ' && size + 1 < sizeof t->prompt) {
        t->prompt[size] = key;
        t->prompt[size + 1] = '\0';
    }
}

static void press(terminal *t, char key)
{
    t->display.shows_help = key == '?' && !t->display.shows_help;
    t->quits = key == 'q';
    if (key >= '1' && key <= '9') {
        snprintf(t->prompt, sizeof t->prompt, "scene %c", key);
        ais_stage_command(t->stage, t->prompt);
    }
    for (const ais_shortcut *shortcut = ais_shortcuts; shortcut->keys && key; shortcut++) {
        const char *found = strchr(shortcut->keys, key == '=' ? '+' : key);
        const char *command =
            found && *shortcut->commands ? shortcut->commands[found - shortcut->keys] : NULL;
        if (command && shortcut->prompts) {
            snprintf(t->prompt, sizeof t->prompt, "%s", command);
            t->display.prompt = t->prompt;
        } else if (command) {
            ais_stage_command(t->stage, command);
        }
    }
}

static void read_keys(terminal *t)
{
    if (!ais_terminal_is_entered()) {
        ais_sleep(FRAME_MS * AIS_MS);
        return;
    }
    char keys[1024];
    size_t size = 0;
    t->quits = !ais_stdin_read(keys, sizeof keys - 1, FRAME_MS, &size);
    keys[size] = '\0';
    for (const char *key = keys; *key && !t->quits; key++) {
        if (key[0] == ESCAPE && (key[1] == '[' || key[1] == 'O')) { // Only the arrows are used.
            key += 2 + strspn(key + 2, "0123456789;");
            if (*key >= 'A' && *key <= 'D' && !t->display.prompt) {
                press(t, "][+-"[*key - 'A']);
            }
            key -= *key == '\0';
        } else if (t->display.prompt) {
            type(t, *key);
        } else {
            press(t, *key);
        }
    }
}

static void draw(terminal *t, const ais_snapshot *now)
{
    ais_display *display = &t->display;
    for (ais_notice notice; ais_notices_read(&t->stage->notices, &notice);) {
        memmove(display->notices, display->notices + 1, sizeof display->notices - sizeof notice);
        display->notices[AIS_DISPLAY_NOTICES - 1] = notice;
    }
    const ais_terminal_size size = ais_terminal_get_size();
    if (size.columns != display->width) {
        ais_text_clear(&t->shown);
    }
    display->width = size.columns;
    display->height = size.rows;
    ais_text_clear(&t->screen);
    ais_display_draw(display, t->stage, now, &t->screen);
    if (strcmp(ais_text_string(&t->screen), ais_text_string(&t->shown)) != 0) {
        ais_terminal_write(t->screen.data, t->screen.size);
        const ais_text spare = t->shown;
        t->shown = t->screen;
        t->screen = spare;
    }
}

void ais_play_in_terminal(ais_stage *stage)
{
    terminal t = {.stage = stage};
    ais_snapshot now = {0};
    while (!ais_stage_is_over(&now) && !t.quits && !ais_interrupt_has_come()) {
        if (ais_terminal_enter()) {
            ais_text_clear(&t.shown);
        }
        ais_engine_get_snapshot(stage->processor.engine, &now);
        if (ais_terminal_is_entered()) {
            draw(&t, &now);
        }
        read_keys(&t);
        ais_stage_poll(stage);
        ais_stage_suspend_if_asked(stage);
    }
    ais_terminal_leave();
    ais_text_free(&t.screen);
    ais_text_free(&t.shown);
}
