#include "engine/expression.h"

enum {
    SENDS_PER_SECOND = 50,
    SILENT_LEVEL = -600,
    ONE = 1 << 24,
    /// What a tenth of a decibel leaves of a controller's value. General MIDI takes the square of
    /// the value for the gain, so this is 10 to the power -1/400.
    TENTH_DOWN = 16680916,
};

/// In integers, so that a MIDI file is the same on every machine.
static int32_t attenuate(int32_t value, int32_t tenths_db)
{
    int64_t share = ONE;
    int64_t factor = TENTH_DOWN;
    for (uint32_t n = (uint32_t)ais_max(-tenths_db, 0); n > 0; n >>= 1) {
        share = n & 1 ? share * factor / ONE : share;
        factor = factor * factor / ONE;
    }
    return (int32_t)((value * share + ONE / 2) / ONE);
}

static int32_t value_of(const ais_settings *settings, uint32_t v, int32_t stray)
{
    const int32_t level = settings->patches[v].level;
    if (level <= SILENT_LEVEL || settings->mix.volume <= SILENT_LEVEL) {
        return 0;
    }
    const int32_t velocity = (int32_t)ais_clamp(settings->score.voices[v].velocity + stray, 1, 127);
    return attenuate(velocity, level + settings->mix.volume);
}

static void send(struct ais_expression_voice *sent, const ais_settings *settings, int32_t tempo,
                 uint32_t v, bool may_wait, ais_output *output)
{
    const ais_voice_settings *voice = &settings->score.voices[v];
    sent->is_behind = false;
    if (!voice->expression || !voice->active) {
        sent->address = 0;
        return;
    }
    const int32_t address = 128 * voice->channel + voice->expression;
    const int32_t value = value_of(settings, v, sent->stray);
    if (address == sent->address && value == sent->value) {
        return;
    }
    if (may_wait && output->time < sent->rests_until) {
        sent->is_behind = true;
        return;
    }
    sent->address = address;
    sent->value = value;
    sent->rests_until = output->time + tempo * AIS_TICKS_PER_BEAT / (60000 * SENDS_PER_SECOND);
    ais_output_emit(output, (ais_event){.type = AIS_EVENT_CONTROL,
                                        .voice = (uint8_t)v,
                                        .channel = (uint8_t)(voice->channel - 1),
                                        .key = (uint8_t)voice->expression,
                                        .value = value});
}

void ais_expression_update(ais_expression *expression, const ais_settings *settings, int32_t tempo,
                           ais_output *output)
{
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        struct ais_expression_voice *sent = &expression->voices[v];
        if (settings->score.voices[v].dynamics <= AIS_DYNAMICS_ACCENTS) {
            sent->stray = 0;
        }
        send(sent, settings, tempo, v, true, output);
    }
}

void ais_expression_lead_note(ais_expression *expression, const ais_settings *settings,
                              int32_t tempo, const ais_note *note, ais_output *output)
{
    const ais_voice_settings *voice = &settings->score.voices[note->voice];
    struct ais_expression_voice *sent = &expression->voices[note->voice];
    // Accents stay with the velocity of the note, as a sample library expects.
    sent->stray = voice->dynamics > AIS_DYNAMICS_ACCENTS ? note->velocity - voice->velocity : 0;
    send(sent, settings, tempo, note->voice, false, output);
}

int64_t ais_expression_due(const ais_expression *expression)
{
    int64_t due = AIS_NEVER;
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        const struct ais_expression_voice *sent = &expression->voices[v];
        due = sent->is_behind ? ais_min(due, sent->rests_until) : due;
    }
    return due;
}
