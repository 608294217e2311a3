#include "io/format/midi_file.h"

#include "base/error.h"
#include "os/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    N_TRACKS = 1 + AIS_VOICE_COUNT,
    TICKS_PER_MIDI_TICK = AIS_TICKS_PER_BEAT / AIS_MIDI_TICKS_PER_BEAT,
    LONGEST_DELTA = 0x0FFFFFFF,
    LONGEST_BEAT_US = 0xFFFFFF,
    CURVE_STEP_TICKS = AIS_TICKS_PER_BEAT / 4,
    META_TEXT = 0x01,
    META_NAME = 0x03,
    META_MARKER = 0x06,
    META_CUE = 0x07,
    META_END = 0x2F,
    META_TEMPO = 0x51,
    META_METER = 0x58,
};

/// Each track is gathered in a working file, since its length must come first.
typedef struct track {
    FILE *stream;
    int64_t tick;
} track;

/// The last tempo event.
typedef struct tempo_event {
    int64_t time;
    int64_t end;   ///< Where its bytes end in the first track.
    int32_t tempo; ///< 0 before the first.
} tempo_event;

struct ais_midi_writer {
    ais_safe_file *file;
    ais_preset preset;
    int64_t tick;
    tempo_event last_tempo;
    double late_us; ///< How far the rounding of a curve's steps has put the file behind.
    track tracks[N_TRACKS];
    uint8_t holders[16][128]; ///< The track that holds each key, or 0.
};

static void put_number(FILE *stream, uint32_t value, uint32_t n_bytes)
{
    while (n_bytes-- > 0) {
        putc((int)(value >> 8 * n_bytes & 0xFF), stream);
    }
}

static void put_variable(FILE *stream, uint32_t value)
{
    for (uint32_t shift = 21; shift > 0; shift -= 7) {
        if (value >> shift) {
            putc((int)(0x80 | (value >> shift & 0x7F)), stream);
        }
    }
    putc((int)(value & 0x7F), stream);
}

static void put_delta(track *t, int64_t tick)
{
    for (; tick - t->tick > LONGEST_DELTA; t->tick += LONGEST_DELTA) {
        put_variable(t->stream, LONGEST_DELTA);
        put_number(t->stream, 0xFF0000 | META_TEXT << 8, 3);
    }
    put_variable(t->stream, (uint32_t)(tick - t->tick));
    t->tick = tick;
}

static void put_meta(track *t, int64_t tick, uint32_t type, const void *data, size_t size)
{
    put_delta(t, tick);
    put_number(t->stream, 0xFF00 | type, 2);
    put_variable(t->stream, (uint32_t)size);
    fwrite(data, 1, size, t->stream);
}

static void put_text(track *t, int64_t tick, uint32_t type, const char *text)
{
    put_meta(t, tick, type, text, strlen(text));
}

static void put_track_name(track *t, const ais_preset *preset, uint32_t index)
{
    if (index > 0) {
        put_text(t, 0, META_NAME, ais_preset_voice_name(preset, index - 1).text);
    } else {
        put_text(t, 0, META_NAME, *preset->title ? preset->title : "aiswalk");
    }
}

/// Returns NULL with errno set.
static track *open_track(ais_midi_writer *writer, uint32_t index)
{
    track *t = &writer->tracks[index];
    if (t->stream) {
        return t;
    }
    t->stream = ais_safe_file_scratch(writer->file);
    if (!t->stream) {
        return NULL;
    }
    put_track_name(t, &writer->preset, index);
    return t;
}

ais_midi_writer *ais_midi_writer_new(ais_safe_file *file, const ais_preset *preset)
{
    ais_midi_writer *writer = calloc(1, sizeof *writer);
    if (writer) {
        writer->file = file;
        writer->preset = *preset;
    }
    return writer;
}

void ais_midi_writer_set_preset(ais_midi_writer *writer, const ais_preset *preset)
{
    memcpy(writer->preset.sections, preset->sections, sizeof preset->sections);
}

void ais_midi_writer_set_piece(ais_midi_writer *writer, const ais_preset *piece)
{
    writer->preset = *piece;
}

void ais_midi_writer_free(ais_midi_writer *writer)
{
    for (uint32_t i = 0; writer && i < N_TRACKS; i++) {
        if (writer->tracks[i].stream) {
            fclose(writer->tracks[i].stream);
        }
    }
    free(writer);
}

/// A file holds whole microseconds a beat, and over a curve's many steps the remainders can add up.
/// So once a tempo proves to have been such a step, it is rounded whichever way makes up for them.
static void correct_step(ais_midi_writer *writer, const track *t, const ais_event *next)
{
    const tempo_event *last = &writer->last_tempo;
    const int64_t ticks = next->time - last->time;
    const bool is_step = ticks == CURVE_STEP_TICKS || (ticks > 0 && ticks % CURVE_STEP_TICKS == 0 &&
                                                       abs(next->value - last->tempo) == 1);
    if (last->tempo == 0 || !is_step) {
        return;
    }
    const double beats = (double)ticks / (double)AIS_TICKS_PER_BEAT;
    const double exact = 6e10 / last->tempo;
    const int64_t us = (int64_t)(exact - writer->late_us / beats + 0.5);
    if (us <= LONGEST_BEAT_US && ais_file_seek(t->stream, last->end - 3, SEEK_SET)) {
        put_number(t->stream, (uint32_t)us, 3);
        ais_file_seek(t->stream, 0, SEEK_END);
        writer->late_us += ((double)us - exact) * beats;
    }
}

static void put_tempo(ais_midi_writer *writer, track *t, const ais_event *event)
{
    correct_step(writer, t, event);
    const int64_t us = (INT64_C(60000000000) + event->value / 2) / event->value;
    const uint32_t value = us < LONGEST_BEAT_US ? (uint32_t)us : LONGEST_BEAT_US;
    const uint8_t bytes[] = {(uint8_t)(value >> 16), (uint8_t)(value >> 8), (uint8_t)value};
    put_meta(t, writer->tick, META_TEMPO, bytes, sizeof bytes);
    writer->last_tempo = (tempo_event){event->time, ais_file_tell(t->stream), event->value};
}

static void put_mark(ais_midi_writer *writer, track *t, const ais_event *event)
{
    if (event->type == AIS_EVENT_TEMPO) {
        put_tempo(writer, t, event);
    } else if (event->type == AIS_EVENT_METER) {
        uint8_t power = 0;
        while (1 << power < event->value % 100) {
            power++;
        }
        const uint8_t bytes[] = {(uint8_t)(event->value / 100), power, (uint8_t)(96 >> power), 8};
        put_meta(t, writer->tick, META_METER, bytes, sizeof bytes);
    } else if (event->type == AIS_EVENT_ROW) {
        put_text(t, writer->tick, META_MARKER, ais_catalog_name(event->row));
    } else if (event->type == AIS_EVENT_SECTION && *writer->preset.sections[event->value].name) {
        put_text(t, writer->tick, META_TEXT, writer->preset.sections[event->value].name);
    } else if (event->type == AIS_EVENT_PIECE && *writer->preset.title) {
        put_text(t, writer->tick, META_CUE, writer->preset.title);
    }
}

static void put_message(ais_midi_writer *writer, track *t, const ais_event *event)
{
    uint8_t message[3];
    const uint32_t size = ais_event_to_midi(event, message);
    put_delta(t, writer->tick);
    fwrite(message, 1, size, t->stream);
    if (event->type <= AIS_EVENT_NOTE_OFF) {
        writer->holders[event->channel][event->key] =
            event->type == AIS_EVENT_NOTE_ON ? (uint8_t)(1 + event->voice) : 0;
    }
}

ais_status ais_midi_writer_add(ais_midi_writer *writer, const ais_event *event, ais_error *err)
{
    writer->tick = (event->time + TICKS_PER_MIDI_TICK / 2) / TICKS_PER_MIDI_TICK;
    if (event->type == AIS_EVENT_NOTE_OFF && writer->holders[event->channel][event->key] == 0) {
        return AIS_OK;
    }
    if ((event->type == AIS_EVENT_PRESET || event->type == AIS_EVENT_PIECE) && event->time == 0) {
        return AIS_OK;
    }
    const bool is_message = event->type <= AIS_EVENT_PROGRAM || event->type == AIS_EVENT_CONTROL;
    track *t = open_track(writer, is_message ? 1U + event->voice : 0);
    if (!t) {
        return ais_write_error(err, writer->file->path, errno);
    }
    if (is_message) {
        put_message(writer, t, event);
    } else {
        put_mark(writer, t, event);
    }
    return ferror(t->stream) ? ais_write_error(err, writer->file->path, errno) : AIS_OK;
}

static void release_all(ais_midi_writer *writer)
{
    for (uint32_t channel = 0; channel < 16; channel++) {
        for (uint32_t key = 0; key < 128; key++) {
            if (writer->holders[channel][key]) {
                track *t = &writer->tracks[writer->holders[channel][key]];
                put_delta(t, writer->tick);
                put_number(t->stream, (0x80 | channel) << 16 | key << 8 | 64, 3);
            }
        }
    }
}

/// Returns false with errno set.
static bool copy_track(track *t, int64_t end, FILE *out)
{
    put_meta(t, end, META_END, "", 0);
    const int64_t size = ais_file_tell(t->stream);
    if (fflush(t->stream) != 0 || ferror(t->stream) || !ais_file_seek(t->stream, 0, SEEK_SET)) {
        return false;
    }
    if (size > UINT32_MAX) {
        errno = EFBIG;
        return false;
    }
    fputs("MTrk", out);
    put_number(out, (uint32_t)size, 4);
    char buffer[16384];
    for (size_t n; (n = fread(buffer, 1, sizeof buffer, t->stream)) > 0;) {
        fwrite(buffer, 1, n, out);
    }
    return !ferror(t->stream);
}

ais_status ais_midi_writer_finish(ais_midi_writer *writer, ais_error *err)
{
    FILE *out = writer->file->stream;
    bool is_written = open_track(writer, 0) != NULL;
    release_all(writer);
    uint32_t n_tracks = 0;
    for (uint32_t i = 0; i < N_TRACKS; i++) {
        n_tracks += writer->tracks[i].stream != NULL;
    }
    fputs("MThd", out);
    put_number(out, 6, 4);
    put_number(out, 1, 2);
    put_number(out, n_tracks, 2);
    put_number(out, AIS_MIDI_TICKS_PER_BEAT, 2);
    for (uint32_t i = 0; i < N_TRACKS && is_written; i++) {
        is_written = !writer->tracks[i].stream || copy_track(&writer->tracks[i], writer->tick, out);
    }
    return is_written ? AIS_OK : ais_write_error(err, writer->file->path, errno);
}
