#include "engine/output.h"

#include <string.h>

static void append(ais_output *output, ais_event event)
{
    event.time = output->time;
    event.written += output->time;
    event.frame = output->frame;
    output->is_auditioned[output->n_events] = false;
    output->events[output->n_events++] = event;
}

/// Room is always kept for the note-off of every held note, and for the end of the piece.
static bool has_room(const ais_output *output, uint32_t n_events)
{
    return output->n_events + output->n_held + n_events <= AIS_EVENTS_MAX;
}

void ais_output_emit(ais_output *output, ais_event event)
{
    if (has_room(output, event.type == AIS_EVENT_END ? 1 : 2)) {
        append(output, event);
    }
}

static void render_to(ais_output *output, uint32_t end)
{
    const uint32_t first = output->n_rendered;
    ais_synth_render(output->synth, output->left + first, output->right + first, end - first);
    output->n_rendered = end;
}

/// The curves are steered on the very frame before each reading, wherever the block began.
static void render_until(ais_output *output, uint32_t end)
{
    while (output->left && end > output->n_rendered) {
        const uint32_t reading = output->n_rendered + ais_synth_frames_to_reading(output->synth);
        if (!output->steer || reading > end || ais_synth_is_silent(output->synth)) {
            render_to(output, end);
            return;
        }
        render_to(output, reading - 1);
        if (!ais_synth_is_silent(output->synth)) {
            output->steer(output->steerer, reading);
        }
        render_to(output, reading);
    }
}

void ais_output_render(ais_output *output)
{
    render_until(output, output->frame);
}

void ais_output_open_block(ais_output *output, float *left, float *right, uint32_t n_frames)
{
    output->left = right ? left : NULL;
    output->right = right;
    output->block_frames = n_frames;
    output->frame = output->n_rendered = output->n_events = 0;
}

void ais_output_move_to(ais_output *output, int64_t frame)
{
    output->frame = (uint32_t)ais_clamp(frame, output->frame, (int64_t)output->block_frames - 1);
    if (output->steer && frame >= output->block_frames) { // While the clock counts this block.
        render_until(output, output->block_frames);
    }
}

void ais_output_close_block(ais_output *output)
{
    output->frame = output->block_frames;
    ais_output_render(output);
    output->frames_before += output->block_frames;
    output->frame = 0;
}

/// The caller takes it out of `held`.
static void release(ais_output *output, const ais_held_note *note)
{
    output->is_down[note->channel][note->key] = false;
    output->n_sustained -= note->holder == AIS_BY_SUSTAIN;
    append(output, (ais_event){.type = AIS_EVENT_NOTE_OFF,
                               .voice = note->voice,
                               .channel = note->channel,
                               .key = note->key,
                               .place = note->place});
    output->is_auditioned[output->n_events - 1] = note->holder == AIS_BY_AUDITION;
    if (note->is_in_synth) {
        ais_output_render(output);
        ais_synth_note_off(output->synth, note->voice, note->key);
    }
}

typedef bool note_test(const ais_held_note *note, const void *subject);

/// Inline, so that each test is too.
static inline void release_where(ais_output *output, note_test *test, const void *subject)
{
    uint32_t n_kept = 0;
    int64_t first_end = AIS_NEVER;
    for (uint32_t i = 0; i < output->n_held; i++) {
        const ais_held_note *note = &output->held[i];
        if (test(note, subject)) {
            release(output, note);
        } else {
            first_end = ais_min(first_end, note->end);
            output->held[n_kept++] = *note;
        }
    }
    output->n_held = n_kept;
    output->first_end = first_end;
}

/// Releases a key that is down. A flood of chords does this for most notes, with hundreds held, so
/// it looks no further than it must.
static void release_key(ais_output *output, uint8_t channel, uint8_t key)
{
    ais_held_note *note = output->held;
    while (note->key != key || note->channel != channel) {
        note++;
    }
    const bool ends_first = note->end == output->first_end;
    release(output, note);
    output->n_held--;
    memmove(note, note + 1, (size_t)(&output->held[output->n_held] - note) * sizeof *note);
    if (ends_first) {
        output->first_end = AIS_NEVER;
        for (uint32_t i = 0; i < output->n_held; i++) {
            output->first_end = ais_min(output->first_end, output->held[i].end);
        }
    }
}

void ais_output_note_on(ais_output *output, const ais_note *note, int64_t offset, uint8_t channel,
                        int16_t holder)
{
    const ais_held_note held = {
        .end = note->end == AIS_NEVER ? AIS_NEVER : note->end + offset,
        .holder = holder,
        .voice = note->voice,
        .channel = channel,
        .key = note->key,
        .place = note->place,
        .is_in_synth = output->left && output->has_synth,
    };
    if (!has_room(output, 3)) {
        output->n_dropped++;
        return;
    }
    if (output->is_down[channel][note->key]) {
        release_key(output, channel, note->key);
    }
    output->is_down[channel][note->key] = true;
    output->n_sustained += holder == AIS_BY_SUSTAIN;
    output->held[output->n_held++] = held;
    output->first_end = ais_min(output->first_end, held.end);
    append(output, (ais_event){.type = AIS_EVENT_NOTE_ON,
                               .written = note->written + offset - output->time,
                               .length = note->length,
                               .voice = note->voice,
                               .channel = channel,
                               .key = note->key,
                               .velocity = note->velocity,
                               .place = note->place});
    output->is_auditioned[output->n_events - 1] = holder == AIS_BY_AUDITION;
    if (held.is_in_synth) {
        ais_output_render(output);
        ais_synth_note_on(output->synth, note->voice, note->key, note->velocity);
    }
}

typedef struct wanted_chord {
    const ais_note *notes;
    uint32_t voice;
    uint8_t channel;
} wanted_chord;

static bool is_sustained_by(const ais_held_note *note, uint32_t voice)
{
    return note->holder == AIS_BY_SUSTAIN && note->voice == voice;
}

static bool must_move(const ais_held_note *note, const void *subject)
{
    const wanted_chord *chord = subject;
    return is_sustained_by(note, chord->voice) &&
           (!chord->notes || chord->notes[note->place].key != note->key ||
            chord->notes[note->place].velocity == 0 || chord->channel != note->channel);
}

void ais_output_sustain(ais_output *output, uint32_t voice, const ais_note *chord, int64_t offset,
                        uint8_t channel)
{
    if (output->n_sustained > 0) {
        release_where(output, must_move, &(wanted_chord){chord, voice, channel});
    }
    uint32_t sounding = 0;
    for (uint32_t i = 0; chord && i < output->n_held; i++) {
        sounding |= (uint32_t)is_sustained_by(&output->held[i], voice) << output->held[i].place;
    }
    for (uint32_t place = 0; chord && place < AIS_ROW_LENGTH; place++) {
        if (!(sounding >> place & 1) && chord[place].velocity > 0) {
            ais_output_note_on(output, &chord[place], offset, channel, AIS_BY_SUSTAIN);
        }
    }
}

static bool is_due(const ais_held_note *note, const void *subject)
{
    return note->end <= *(const int64_t *)subject;
}

void ais_output_release_due(ais_output *output)
{
    release_where(output, is_due, &output->time);
}

static bool is_among_voices(const ais_held_note *note, const void *subject)
{
    return *(const uint32_t *)subject >> note->voice & 1;
}

void ais_output_release_voices(ais_output *output, uint32_t voices)
{
    release_where(output, is_among_voices, &voices);
}

static bool is_held_by(const ais_held_note *note, const void *subject)
{
    const int16_t holder = *(const int16_t *)subject;
    return holder == AIS_BY_NOBODY ? note->holder != AIS_BY_NOBODY : note->holder == holder;
}

void ais_output_release_holder(ais_output *output, int16_t holder)
{
    release_where(output, is_held_by, &holder);
}

void ais_output_panic(ais_output *output)
{
    ais_output_release_voices(output, AIS_ALL_VOICE_BITS);
    ais_output_render(output);
    ais_synth_hush(output->synth);
    ais_output_emit(output, (ais_event){.type = AIS_EVENT_PANIC});
}

bool ais_output_is_holding(const ais_output *output, int16_t holder)
{
    for (uint32_t i = 0; i < output->n_held; i++) {
        if (output->held[i].holder == holder) {
            return true;
        }
    }
    return false;
}
