// FluidSynth starts notes only between its blocks of 64 frames, and mixes them itself. So each
// slot is a FluidSynth of its own that plays one note, whose blocks count from that note's start.
#include "io/soundfont/font_player.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

enum {
    CHANNEL = 0
};

typedef struct note_slot {
    ais_fluid_synth *synth;
    float cents;
} note_slot;

/// What is made anew for each sample rate.
typedef struct slot_bank {
    uint32_t rate_hz;
    ais_fluid_settings *settings;
    note_slot slots[AIS_SAMPLER_SLOTS];
} slot_bank;

struct ais_font_player {
    ais_sampler sampler;
    const ais_soundfont *font;
    ais_font_use use;
    slot_bank bank;
    bool lacks_memory;
    atomic_bool was_missed[1 + AIS_PROGRAM_COUNT];
    bool was_reported[1 + AIS_PROGRAM_COUNT];
    atomic_int missed_key[1 + AIS_PROGRAM_COUNT]; ///< The first without a sample, plus 1.
    bool was_key_reported[1 + AIS_PROGRAM_COUNT];
};

static void skip_block(const ais_fluid *fluid, ais_fluid_synth *synth)
{
    float unheard[2][AIS_SAMPLER_FRAMES];
    fluid->write(synth, AIS_SAMPLER_FRAMES, unheard[0], 0, 1, unheard[1], 0, 1);
}

static bool open_slot(slot_bank *bank, const ais_soundfont *font, uint32_t slot)
{
    const ais_fluid *fluid = &font->fluid;
    ais_fluid_synth *synth = fluid->new_synth(bank->settings);
    bank->slots[slot].synth = synth;
    if (!synth || fluid->add_font(synth, font->data) == AIS_FLUID_FAILED) {
        return false;
    }
    skip_block(fluid, synth); // It takes in its settings with its first block.
    return true;
}

static bool start(void *self, uint32_t slot, int32_t program, uint8_t key, uint8_t velocity)
{
    ais_font_player *player = self;
    if (!player->font->has_program[program]) {
        player->was_missed[program] = true;
        return false;
    }
    if (!player->bank.slots[slot].synth && !open_slot(&player->bank, player->font, slot)) {
        player->lacks_memory = true;
        return false;
    }
    const ais_fluid *fluid = &player->font->fluid;
    ais_fluid_synth *synth = player->bank.slots[slot].synth;
    if (fluid->count_voices(synth) > 0) {
        fluid->all_sounds_off(synth, CHANNEL);
        skip_block(fluid, synth); // Voices end only as they are drawn.
    }
    fluid->program_change(synth, CHANNEL, program - 1);
    fluid->note_on(synth, CHANNEL, key, velocity);
    if (fluid->count_voices(synth) > 0) {
        return true;
    }
    if (!player->missed_key[program]) {
        player->missed_key[program] = key + 1;
    }
    return false;
}

static void release(void *self, uint32_t slot)
{
    const ais_font_player *player = self;
    player->font->fluid.all_notes_off(player->bank.slots[slot].synth, CHANNEL);
}

static bool draw(void *self, uint32_t slot, float cents, float *left, float *right)
{
    ais_font_player *player = self;
    const ais_fluid *fluid = &player->font->fluid;
    note_slot *note = &player->bank.slots[slot];
    // FluidSynth drops the fraction of a cent, which would leave everything a little flat.
    const float whole_cents = roundf(cents);
    if (whole_cents != note->cents) {
        note->cents = whole_cents;
        fluid->set_generator(note->synth, CHANNEL, AIS_FLUID_FINE_TUNE, whole_cents);
    }
    fluid->write(note->synth, AIS_SAMPLER_FRAMES, left, 0, 1, right, 0, 1);
    return fluid->count_voices(note->synth) > 0;
}

static void close_bank(slot_bank *bank, const ais_soundfont *font)
{
    for (uint32_t i = 0; i < AIS_SAMPLER_SLOTS; i++) {
        if (!bank->slots[i].synth) {
            continue;
        }
        // A synthesizer deletes the fonts that it still has.
        font->fluid.remove_font(bank->slots[i].synth, font->data);
        font->fluid.delete_synth(bank->slots[i].synth);
    }
    if (bank->settings) {
        font->fluid.delete_settings(bank->settings);
    }
}

/// Close it whatever the result.
static bool open_bank(slot_bank *bank, const ais_font_player *player, uint32_t rate_hz)
{
    *bank = (slot_bank){.rate_hz = rate_hz,
                        .settings = ais_fluid_new_settings(&player->font->fluid, rate_hz)};
    bool is_open = bank->settings != NULL;
    for (uint32_t i = 0; is_open && player->use == AIS_FONT_LIVE && i < AIS_SAMPLER_SLOTS; i++) {
        is_open = open_slot(bank, player->font, i);
    }
    return is_open;
}

ais_status ais_font_player_set_rate(ais_font_player *player, uint32_t rate_hz, ais_error *err)
{
    if (rate_hz > AIS_FONT_RATE_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "the sample rate is %u Hz; with a SoundFont, use a --rate up to %d",
                             (unsigned)rate_hz, AIS_FONT_RATE_MAX);
    }
    if (rate_hz == player->bank.rate_hz) {
        return AIS_OK;
    }
    slot_bank bank;
    if (!open_bank(&bank, player, rate_hz)) {
        close_bank(&bank, player->font);
        return ais_error_memory(err);
    }
    close_bank(&player->bank, player->font);
    player->bank = bank;
    return AIS_OK;
}

ais_font_player *ais_font_player_new(const ais_soundfont *font, uint32_t rate_hz, ais_font_use use,
                                     ais_error *err)
{
    ais_font_player *player = calloc(1, sizeof *player);
    if (!player) {
        ais_error_memory(err);
        return NULL;
    }
    player->sampler = (ais_sampler){player, start, release, draw};
    player->font = font;
    player->use = use;
    if (ais_font_player_set_rate(player, rate_hz, err) != AIS_OK) {
        free(player);
        return NULL;
    }
    return player;
}

void ais_font_player_free(ais_font_player *player)
{
    if (player) {
        close_bank(&player->bank, player->font);
        free(player);
    }
}

const ais_sampler *ais_font_player_sampler(const ais_font_player *player)
{
    return player ? &player->sampler : NULL;
}

ais_status ais_font_player_check(ais_font_player *player, ais_error *err)
{
    if (!player) {
        return AIS_OK;
    }
    if (player->lacks_memory) {
        return ais_error_memory(err);
    }
    for (int32_t program = 1; program <= AIS_PROGRAM_COUNT; program++) {
        if (player->was_missed[program] && !player->was_reported[program]) {
            player->was_reported[program] = true;
            return ais_soundfont_refuse_program(player->font, program, err);
        }
    }
    return AIS_OK;
}

bool ais_font_player_warn(ais_font_player *player, ais_error *warning)
{
    for (int32_t program = 1; player && program <= AIS_PROGRAM_COUNT; program++) {
        if (player->missed_key[program] && !player->was_key_reported[program]) {
            player->was_key_reported[program] = true;
            ais_error_set(
                warning, AIS_ERR_INPUT,
                "program %d of %s has no sample for MIDI key %d; a built-in instrument plays "
                "the notes that it lacks",
                (int)program, player->font->path, player->missed_key[program] - 1);
            return true;
        }
    }
    return false;
}
