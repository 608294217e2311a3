#include "io/soundfont/soundfont.h"

#include "base/text.h"
#include "base/words.h"
#include "io/format/path.h"
#include "io/soundfont/font_file.h"

#include <stdlib.h>

enum {
    OWNER_RATE_HZ = 48000
};

static ais_status find_programs(ais_soundfont *font, ais_error *err)
{
    bool has_any = false;
    for (int program = 1; program <= AIS_PROGRAM_COUNT; program++) {
        font->has_program[program] = font->fluid.get_preset(font->data, 0, program - 1) != NULL;
        has_any |= font->has_program[program];
    }
    if (!has_any) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s has no program in bank 0, the one that is played; use a General "
                             "MIDI font",
                             font->path);
    }
    return AIS_OK;
}

static ais_status read_font(ais_soundfont *font, ais_error *err)
{
    const ais_fluid *fluid = &font->fluid;
    font->settings = ais_fluid_new_settings(fluid, OWNER_RATE_HZ);
    font->owner = font->settings ? fluid->new_synth(font->settings) : NULL;
    if (!font->owner) {
        return ais_error_memory(err);
    }
    if (fluid->load_font(font->owner, font->path, 0) == AIS_FLUID_FAILED) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s is damaged: its instruments or samples cannot be read; copy or "
                             "install it again",
                             font->path);
    }
    font->data = fluid->get_font(font->owner, 0);
    return find_programs(font, err);
}

static char *find_path(const char *name, ais_error *err)
{
    if (ais_word_is(name, "system")) {
        return ais_font_file_find_system(err);
    }
    char *path = ais_path_format("%s", name);
    if (!path) {
        ais_error_memory(err);
    }
    return path;
}

ais_soundfont *ais_soundfont_load(const char *name, ais_error *err)
{
    ais_soundfont *font = calloc(1, sizeof *font);
    if (!font) {
        ais_error_memory(err);
        return NULL;
    }
    font->path = find_path(name, err);
    if (!font->path || ais_font_file_check(font->path, err) != AIS_OK ||
        ais_fluid_open(&font->fluid, err) != AIS_OK || read_font(font, err) != AIS_OK) {
        ais_soundfont_free(font);
        return NULL;
    }
    return font;
}

void ais_soundfont_free(ais_soundfont *font)
{
    if (!font) {
        return;
    }
    if (font->owner) {
        font->fluid.delete_synth(font->owner);
    }
    if (font->settings) {
        font->fluid.delete_settings(font->settings);
    }
    free(font->path);
    free(font);
}

/// As in "1-8, 41".
static void list_programs(const ais_soundfont *font, ais_text *text)
{
    for (int first = 1; first <= AIS_PROGRAM_COUNT; first++) {
        if (!font->has_program[first] || font->has_program[first - 1]) {
            continue;
        }
        int last = first;
        while (last < AIS_PROGRAM_COUNT && font->has_program[last + 1]) {
            last++;
        }
        ais_text_printf(text, "%s%d", text->size > 0 ? ", " : "", first);
        if (last > first) {
            ais_text_printf(text, "-%d", last);
        }
    }
}

ais_status ais_soundfont_refuse_program(const ais_soundfont *font, int32_t program, ais_error *err)
{
    ais_text programs = {0};
    list_programs(font, &programs);
    ais_error_set(err, AIS_ERR_INPUT,
                  "%s has no program %d; give the voice a program that it has: %s", font->path,
                  (int)program, ais_text_string(&programs));
    ais_text_free(&programs);
    return AIS_ERR_INPUT;
}
