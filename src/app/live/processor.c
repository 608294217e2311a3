#include "app/live/processor.h"

#include "os/steady_clock.h"
#include "piece/midi_status.h"

#include <math.h>
#include <string.h>

enum {
    FADES_PER_SECOND = 8,
    PARTS_PER_SECOND = 20, ///< The densest music fits its events into a part of this length.
    ALL_SOUND_OFF = 120,
    ALL_NOTES_OFF = 123,
};

ais_status ais_processor_set_rate(void *self, uint32_t rate_hz, ais_error *err)
{
    ais_processor *processor = self;
    if (processor->font_player &&
        ais_font_player_set_rate(processor->font_player, rate_hz, err) != AIS_OK) {
        return err->status;
    }
    const ais_status status = ais_engine_set_rate(processor->engine, rate_hz, err);
    if (status != AIS_OK) {
        return status;
    }
    if (processor->recorder) {
        ais_recorder_set_rate(processor->recorder, rate_hz);
    }
    processor->rate_hz = rate_hz;
    return AIS_OK;
}

void ais_processor_fade_out(ais_processor *processor, int64_t patience)
{
    processor->fades = true;
    const int64_t limit = ais_now() + patience;
    while (!processor->has_faded && ais_now() < limit) {
        ais_sleep(AIS_MS);
    }
}

/// What came during the last block goes at the same place in this one, so its rhythm is kept.
static int64_t frame_of(const ais_processor *processor, const ais_audio_block *block, int64_t time)
{
    const int64_t age = block->time - time;
    const int64_t n_old =
        age < AIS_SECOND ? age * processor->rate_hz / AIS_SECOND : block->n_frames;
    return block->n_frames - (n_old > 1 ? n_old : 1);
}

/// Hands over the MIDI that falls from frame `first` to before `end`. What the engine has no room
/// for waits for the next part.
static void take_midi(ais_processor *processor, const ais_audio_block *block, uint32_t first,
                      uint32_t end)
{
    for (uint32_t n = 0; n < AIS_MIDI_IN_MAX; n++) {
        processor->has_message =
            processor->has_message || ais_midi_ports_receive(processor->midi, &processor->message);
        const int64_t frame = frame_of(processor, block, processor->message.time);
        if (!processor->has_message || frame >= end) {
            return;
        }
        ais_engine_midi_in(processor->engine, frame > first ? (uint32_t)frame - first : 0,
                           processor->message.bytes);
        processor->has_message = false;
    }
}

static void give_event(ais_processor *processor, const ais_audio_block *block,
                       const ais_event *event)
{
    const int64_t time =
        block->time + block->latency + event->frame * AIS_SECOND / processor->rate_hz;
    ais_timed_midi message = {.time = time};
    if (ais_event_to_midi(event, message.bytes) > 0) {
        ais_midi_ports_send(processor->midi, &message);
    }
    for (uint8_t channel = 0; channel < 16 && event->type == AIS_EVENT_PANIC; channel++) {
        const uint8_t status = AIS_MIDI_CONTROL_CHANGE | channel;
        ais_midi_ports_send(processor->midi, &(ais_timed_midi){time, {status, ALL_NOTES_OFF, 0}});
        ais_midi_ports_send(processor->midi, &(ais_timed_midi){time, {status, ALL_SOUND_OFF, 0}});
    }
    if (event->type == AIS_EVENT_SAVE) {
        processor->must_save = true;
    }
}

static void fade(ais_processor *processor, const ais_audio_block *block, bool is_out)
{
    const float step =
        (float)(is_out ? -FADES_PER_SECOND : FADES_PER_SECOND) / (float)processor->rate_hz;
    for (uint32_t i = 0; i < block->n_frames && (is_out || processor->gain < 1); i++) {
        processor->gain = fminf(fmaxf(processor->gain + step, 0), 1);
        const float eased = processor->gain * processor->gain * (3 - 2 * processor->gain);
        block->left[i] *= eased;
        block->right[i] *= eased;
    }
    processor->has_faded = is_out && processor->gain == 0;
}

static void play_part(ais_processor *processor, const ais_audio_block *block, bool fades)
{
    const bool sounds =
        block->is_heard || (processor->recorder && ais_recorder_is_recording(processor->recorder));
    const uint32_t n_events = ais_engine_process(processor->engine, sounds ? block->left : NULL,
                                                 block->right, block->n_frames);
    if (!sounds) {
        memset(block->left, 0, block->n_frames * sizeof *block->left);
        memset(block->right, 0, block->n_frames * sizeof *block->right);
    }
    for (uint32_t i = 0; i < n_events; i++) {
        give_event(processor, block, &ais_engine_events(processor->engine)[i]);
    }
    fade(processor, block, fades);
    if (processor->recorder) {
        ais_recorder_feed(processor->recorder, block->left, block->right, block->n_frames,
                          n_events);
    }
}

static void read_link(ais_processor *processor, const ais_audio_block *block)
{
    if (processor->link) {
        const ais_link_time session =
            ais_link_session_read(processor->link, block->time + block->latency);
        ais_engine_follow_link(processor->engine, &session);
    }
}

static void write_link(ais_processor *processor)
{
    if (processor->link) {
        ais_link_session_write(processor->link, ais_engine_link_news(processor->engine));
    }
}

void ais_processor_play(void *self, const ais_audio_block *block)
{
    ais_processor *processor = self;
    const bool fades = processor->fades;
    const uint32_t longest = processor->rate_hz / PARTS_PER_SECOND;
    for (uint32_t first = 0; first < block->n_frames; first += longest) {
        ais_audio_block part = *block;
        part.left += first;
        part.right += first;
        part.n_frames = block->n_frames - first < longest ? block->n_frames - first : longest;
        part.time += first * AIS_SECOND / processor->rate_hz;
        take_midi(processor, block, first, first + part.n_frames);
        read_link(processor, &part);
        play_part(processor, &part, fades);
        write_link(processor);
    }
}
