#include "app/live/font.h"

#include "os/steady_clock.h"

#include <string.h>

enum {
    FADE_PATIENCE_MS = 500
};

/// Both are NULL for the built-in instruments.
typedef struct instruments {
    ais_soundfont *font;
    ais_font_player *player;
} instruments;

static void unload(instruments *loaded)
{
    ais_font_player_free(loaded->player);
    ais_soundfont_free(loaded->font);
    *loaded = (instruments){0};
}

static ais_status load(instruments *loaded, const char *name, uint32_t rate_hz, ais_error *err)
{
    if (!name) {
        return AIS_OK;
    }
    loaded->font = ais_soundfont_load(name, err);
    if (loaded->font) {
        loaded->player = ais_font_player_new(loaded->font, rate_hz, AIS_FONT_LIVE, err);
    }
    if (!loaded->player) {
        unload(loaded);
        return err->status;
    }
    return AIS_OK;
}

static void exchange(ais_stage *stage, instruments *other)
{
    const instruments earlier = {stage->font, stage->processor.font_player};
    stage->font = other->font;
    stage->processor.font_player = other->player;
    *other = earlier;
}

ais_status ais_stage_open_font(ais_stage *stage, const char *name, ais_error *err)
{
    instruments loaded = {0};
    const char *kept = ais_rig_get(&stage->rig->rig, "soundfont", 0);
    if (load(&loaded, name, AIS_RATE_MIN, err) != AIS_OK) {
        return err->status;
    }
    ais_error cause;
    if (!name && !ais_device_is_none(kept) && load(&loaded, kept, AIS_RATE_MIN, &cause) != AIS_OK) {
        ais_notices_add(&stage->notices, AIS_NOTICE_FAULT,
                        "going on without the rig's soundfont = %s: %s", kept, cause.message);
    }
    exchange(stage, &loaded);
    return AIS_OK;
}

/// While no block is being played. The device may have changed its rate during the loading.
static ais_status install(ais_stage *stage, instruments *loaded, ais_error *err)
{
    ais_processor *processor = &stage->processor;
    if (loaded->player &&
        ais_font_player_set_rate(loaded->player, processor->rate_hz, err) != AIS_OK) {
        return err->status;
    }
    const ais_status status =
        ais_engine_set_sampler(processor->engine, ais_font_player_sampler(loaded->player), err);
    if (status == AIS_OK) {
        exchange(stage, loaded);
    }
    return status;
}

static void keep_in_rig(ais_stage *stage, const char *name)
{
    if (strlen(name) >= AIS_RIG_VALUE_SIZE) {
        ais_notices_add(&stage->notices, AIS_NOTICE_FAULT,
                        "the SoundFont's path is too long to be kept for the next start");
        return;
    }
    ais_rig_set(&stage->rig->rig, "soundfont", name);
    ais_rig_keeper_touch(&stage->keeper);
}

ais_status ais_stage_change_font(ais_stage *stage, const char *name, ais_error *err)
{
    ais_audio_status audio;
    ais_audio_out_get_status(stage->audio, &audio);
    instruments loaded = {0};
    if (load(&loaded, name, audio.rate_hz, err) != AIS_OK) {
        return err->status;
    }
    ais_processor_fade_out(&stage->processor, FADE_PATIENCE_MS * AIS_MS);
    ais_audio_hold(stage->audio);
    const ais_status status = install(stage, &loaded, err);
    stage->processor.fades = stage->processor.has_faded = false;
    ais_audio_release(stage->audio);
    unload(&loaded);
    if (status == AIS_OK) {
        keep_in_rig(stage, name ? name : "none");
    }
    return status;
}
