#include "engine/relay.h"

#include "piece/casting.h"

/// What turns a position in the piece into a time.
static int64_t time_offset(const ais_relay *relay)
{
    return relay->clock->time - relay->player->timeline.position;
}

static uint8_t channel_of(const ais_relay *relay, uint32_t voice)
{
    return (uint8_t)(relay->player->timeline.settings.score.voices[voice].channel - 1);
}

void ais_relay_set_host_tempo(ais_relay *relay, int32_t tempo)
{
    relay->host_tempo = tempo;
}

void ais_relay_repeat_meter(ais_relay *relay)
{
    relay->meter = 0;
}

void ais_relay_send_tempo(ais_relay *relay)
{
    if (relay->tempo != relay->clock->tempo) {
        relay->tempo = relay->clock->tempo;
        ais_output_emit(relay->output, (ais_event){.type = AIS_EVENT_TEMPO, .value = relay->tempo});
    }
}

static void update_time(ais_relay *relay)
{
    const int32_t tempo =
        relay->host_tempo ? relay->host_tempo : ais_timeline_tempo(&relay->player->timeline);
    if (tempo != relay->clock->tempo) {
        ais_output_render(relay->output); // The curves of the sound so far go by the old tempo.
        ais_clock_set_tempo(relay->clock, tempo);
    }
    ais_relay_send_tempo(relay);
    const int32_t meter = relay->host_meter ? relay->host_meter : relay->player->timeline.meter;
    if (relay->meter != meter) {
        relay->meter = meter;
        ais_output_emit(relay->output, (ais_event){.type = AIS_EVENT_METER, .value = relay->meter});
    }
}

void ais_relay_send_expression(ais_relay *relay)
{
    if (!relay->is_playing) { // So each start says it afresh, for whoever records from there.
        relay->expression = (ais_expression){0};
        return;
    }
    ais_expression_update(&relay->expression, &relay->player->timeline.settings,
                          relay->clock->tempo, relay->output);
}

static void update_program(ais_relay *relay, uint32_t v)
{
    const ais_voice_settings *voice = &relay->player->timeline.settings.score.voices[v];
    const int32_t program =
        voice->active && voice->program ? 256 * voice->channel + ais_cast_program(voice) : 0;
    if (program && program != relay->programs[v]) {
        ais_output_emit(relay->output, (ais_event){.type = AIS_EVENT_PROGRAM,
                                                   .voice = (uint8_t)v,
                                                   .channel = channel_of(relay, v),
                                                   .value = ais_cast_program(voice) - 1});
    }
    relay->programs[v] = program;
}

/// The first tick in a frame, which may be past.
static int64_t time_of(const ais_clock *clock, uint32_t frame)
{
    const int64_t units = frame * clock->units_per_frame - clock->phase;
    return clock->time + units / clock->units_per_tick + (units % clock->units_per_tick > 0);
}

static void steer_at(const ais_relay *relay, int64_t time)
{
    const int64_t ticks = ais_max(time - relay->glides_time, 0);
    ais_glides_steer(&relay->glides, relay->glides_position + ticks, relay->output->synth);
}

static void steer(void *self, uint32_t frame)
{
    const ais_relay *relay = self;
    steer_at(relay, time_of(relay->clock, frame));
}

void ais_relay_follow_curves(ais_relay *relay)
{
    const ais_timeline *timeline = &relay->player->timeline;
    ais_output *output = relay->output;
    if (relay->glides.count == 0 && timeline->automation.n_lanes == 0) {
        return;
    }
    ais_output_render(output);
    if (output->steer) { // A swell that ends here must arrive, though it was last read a while ago.
        steer_at(relay, relay->clock->time);
    }
    ais_glides_take(&relay->glides, timeline, relay->silent_voices, output->synth);
    ais_glides_steer(&relay->glides, timeline->position, output->synth);
    relay->glides_time = relay->clock->time;
    relay->glides_position = timeline->position;
    output->steer = relay->is_playing && relay->glides.count > 0 ? steer : NULL;
    output->steerer = relay;
}

static void update_sound(ais_relay *relay)
{
    const ais_settings *settings = &relay->player->timeline.settings;
    ais_output *output = relay->output;
    ais_output_render(output);
    ais_synth_set_mix(output->synth, &settings->mix);
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        ais_patch patch = ais_cast_patch(settings, v);
        // A stem plays the other voices at no level, so that its tremolos keep the mix's phase.
        if (relay->silent_voices >> v & 1) {
            patch.level = ais_params[AIS_PARAM_LEVEL].min;
        }
        ais_synth_set_patch(output->synth, v, &patch);
        ais_synth_set_program(output->synth, v, ais_cast_program(&settings->score.voices[v]));
        ais_synth_set_velocity(output->synth, v, settings->score.voices[v].velocity);
    }
    ais_relay_follow_curves(relay);
    if (output->has_synth && !settings->control.synth) {
        ais_synth_hush(output->synth);
    }
    output->has_synth = settings->control.synth;
}

void ais_relay_update(ais_relay *relay)
{
    ais_player *player = relay->player;
    if (!player->has_changed || !player->rules.listener) {
        return;
    }
    player->has_changed = false;
    uint32_t muted = 0;
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        muted |= (uint32_t)ais_score_mutes(&player->rules, v) << v;
    }
    ais_output_release_voices(relay->output, muted);
    update_time(relay);
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        update_program(relay, v);
    }
    ais_relay_send_expression(relay);
    update_sound(relay);
}

static void mark(void *self, ais_event event)
{
    const ais_relay *relay = self;
    event.written -= relay->player->timeline.position;
    ais_output_emit(relay->output, event);
}

/// Gives the note-ons from event `first` on their manners. `notes` is one note, or a chord by
/// place.
static void tell_manners(const ais_relay *relay, uint32_t first, const ais_note *notes,
                         bool is_chord)
{
    const ais_player *player = relay->player;
    const bool is_by_key = !is_chord && relay->holder != AIS_BY_NOBODY;
    for (uint32_t i = first; relay->manners && i < relay->output->n_events; i++) {
        const ais_event *event = &relay->output->events[i];
        if (event->type == AIS_EVENT_NOTE_ON) {
            relay->manners[i] = ais_manner_of(&notes[is_chord ? event->place : 0], is_by_key,
                                              &player->timeline, &player->score, &player->rules);
        }
    }
}

static void strike(void *self, const ais_note *note)
{
    ais_relay *relay = self;
    ais_relay_update(relay);
    ais_expression_lead_note(&relay->expression, &relay->player->timeline.settings,
                             relay->clock->tempo, note, relay->output);
    const uint32_t first = relay->output->n_events;
    ais_output_note_on(relay->output, note, time_offset(relay), channel_of(relay, note->voice),
                       relay->holder);
    tell_manners(relay, first, note, false);
}

static void sustain(void *self, uint32_t voice, const ais_note *chord)
{
    ais_relay *relay = self;
    const bool may_sound =
        (relay->is_playing || relay->holder != AIS_BY_NOBODY) && !relay->player->is_over;
    if (chord && may_sound) {
        ais_relay_update(relay);
    }
    const uint32_t first = relay->output->n_events;
    ais_output_sustain(relay->output, voice, may_sound ? chord : NULL, time_offset(relay),
                       channel_of(relay, voice));
    if (chord) {
        tell_manners(relay, first, chord, true);
    }
}

void ais_relay_init(ais_relay *relay, ais_player *player, ais_clock *clock, ais_output *output,
                    uint32_t silent_voices)
{
    *relay = (ais_relay){.player = player,
                         .clock = clock,
                         .output = output,
                         .listener = {relay, mark, strike, sustain},
                         .silent_voices = silent_voices,
                         .holder = AIS_BY_NOBODY};
}

void ais_relay_listen(ais_relay *relay)
{
    relay->player->rules.listener = &relay->listener;
}
