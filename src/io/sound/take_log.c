#include "io/sound/take_log.h"

#include "base/integer.h"
#include "text/preset_text.h"

#include <stdlib.h>

static const char out_of_memory[] = "memory ran out";

static void begin(ais_take_log *log, const char *preset, int64_t origin)
{
    ais_text_free(&log->text);
    log->text = (ais_text){0};
    ais_take_write_head(&log->text, preset);
    log->origin = origin;
    log->end = log->last_cue = 0;
    log->n_cues = 0;
    log->n_presets = 1;
    log->first_serial = 0;
}

ais_status ais_take_log_init(ais_take_log *log, ais_engine *engine, const ais_preset *preset,
                             ais_error *err)
{
    *log = (ais_take_log){.engine = engine};
    char *text = ais_preset_write(preset);
    if (!text) {
        return ais_error_memory(err);
    }
    begin(log, text, 0);
    free(text);
    return log->text.has_failed ? ais_error_memory(err) : AIS_OK;
}

void ais_take_log_destroy(ais_take_log *log)
{
    for (uint32_t i = 0; i < AIS_TAKE_LOG_PRESETS; i++) {
        free(log->presets[i]);
    }
    ais_text_free(&log->text);
}

const char *ais_take_log_preset(const ais_take_log *log, uint32_t serial)
{
    const char *text = log->presets[serial % AIS_TAKE_LOG_PRESETS];
    return text ? text : "";
}

/// Room is kept for the `finish` that is written, and the one that the reader adds.
static const char *reason_to_close(const ais_take_log *log, bool adds_preset)
{
    if (log->n_cues + 2 == AIS_TAKE_CUES_MAX) {
        return "it holds two million changes";
    }
    if (adds_preset && log->n_presets == AIS_TAKE_PRESETS_MAX) {
        return "it holds a thousand presets";
    }
    if (log->text.size > AIS_TAKE_TEXT_LIMIT - 2 * AIS_PRESET_TEXT_LIMIT) {
        return "it has reached its largest size";
    }
    return NULL;
}

/// `preset` is the text of one that the cue adds to the take, or NULL.
static void write_cue(ais_take_log *log, const ais_cue *cue, const char *preset)
{
    log->closed_since = reason_to_close(log, preset != NULL);
    if (log->closed_since) {
        return;
    }
    ais_take_write_cue(&log->text, cue, preset);
    log->n_cues++;
    if (preset) {
        log->pieces[log->n_presets++] = cue->kind == AIS_CUE_BEGIN ? cue->piece : NULL;
    }
    log->closed_since = log->text.has_failed ? out_of_memory : NULL;
}

/// A piece is written out only the first time that it begins.
static void write_begin(ais_take_log *log, ais_cue cue)
{
    for (cue.preset = 0; cue.preset < log->n_presets; cue.preset++) {
        if (log->pieces[cue.preset] == cue.piece) {
            write_cue(log, &cue, NULL);
            return;
        }
    }
    char *text = ais_preset_write(cue.piece);
    if (!text) {
        log->closed_since = out_of_memory;
        return;
    }
    write_cue(log, &cue, text);
    free(text);
}

static void add(ais_take_log *log, ais_cue cue)
{
    const bool loads = cue.kind == AIS_CUE_LOAD || cue.kind == AIS_CUE_MERGE;
    const char *preset = loads ? ais_take_log_preset(log, cue.preset) : NULL;
    if (log->first_serial > 0) {
        if (loads && cue.preset >= log->first_serial) {
            begin(log, preset, cue.time);
        }
        return;
    }
    cue.time -= log->origin;
    log->end = log->last_cue = cue.time;
    if (cue.kind == AIS_CUE_BEGIN) {
        write_begin(log, cue);
    } else {
        write_cue(log, &cue, preset);
    }
}

void ais_take_log_follow(ais_take_log *log)
{
    ais_snapshot now; // Taken first, so that every cue before its time is in the journal.
    ais_engine_get_snapshot(log->engine, &now);
    if (now.losses.n_cues != log->n_lost && !log->closed_since) {
        log->closed_since = "changes came faster than it could keep them";
    }
    log->n_lost = now.losses.n_cues;
    log->time = ais_max(log->time, now.time);
    for (ais_cue cue; ais_engine_read_journal(log->engine, &cue);) {
        log->time = ais_max(log->time, cue.time);
        if (!log->closed_since) {
            add(log, cue);
        }
    }
    if (!log->closed_since && log->first_serial == 0) {
        log->end = log->time - log->origin;
    }
}

/// Returns the load's serial, or 0 when memory runs out.
static uint32_t load(ais_take_log *log, const ais_preset *preset, ais_load how)
{
    char *text = ais_preset_write(preset);
    if (!text) {
        return 0;
    }
    ais_take_log_follow(log);
    const uint32_t serial = ais_engine_load(log->engine, preset, how);
    char **slot = &log->presets[serial % AIS_TAKE_LOG_PRESETS];
    free(*slot);
    *slot = text;
    return serial;
}

ais_status ais_take_log_load(ais_take_log *log, const ais_preset *preset, ais_load how,
                             ais_error *err)
{
    return load(log, preset, how) > 0 ? AIS_OK : ais_error_memory(err);
}

ais_status ais_take_log_restart(ais_take_log *log, const ais_preset *preset, ais_error *err)
{
    ais_snapshot now;
    ais_engine_get_snapshot(log->engine, &now);
    const int64_t hundredths = now.position / AIS_TICKS_PER_BEAT * 100;
    const int32_t place = (int32_t)ais_min(hundredths, ais_params[AIS_PARAM_LOCATE].max);
    ais_command locate = ais_command_make(AIS_PARAM_LOCATE, AIS_ALL_VOICES, place);
    locate.when = AIS_WHEN_NOW;

    const uint32_t serial = load(log, preset, AIS_LOAD_REPLACE);
    if (serial == 0) {
        return ais_error_memory(err);
    }
    if (ais_engine_send(log->engine, &locate) != AIS_OK) {
        return ais_error_set(err, AIS_ERR_FULL, "too many commands are waiting; try again");
    }
    begin(log, ais_take_log_preset(log, serial), log->time);
    log->first_serial = serial;
    log->closed_since = NULL;
    return AIS_OK;
}
