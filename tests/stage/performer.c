// Performs and records with no device and no real clock, for test_recordings.py.
//
// The arguments are the texts of a set's pieces. The engine starts stopped. Each line of input is
// `wait SECONDS`, `clock TEMPO` to send MIDI clock from then on, `record NAME`, `close`, or a
// command.
#include "io/sound/recorder.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    RATE_HZ = 48000,
    BLOCK_FRAMES = 250,
    PULSE = 0xF8,
};

static ais_engine *engine;
static ais_recorder *recorder;
static int64_t now;
static double pulse_frames, next_pulse;
static ais_error err;

static void require(bool is_done)
{
    if (!is_done) {
        fprintf(stderr, "%s\n", err.message);
        _Exit(1);
    }
}

static void play_block(void)
{
    static float left[BLOCK_FRAMES];
    static float right[BLOCK_FRAMES];
    while (pulse_frames > 0 && (int64_t)next_pulse < now + BLOCK_FRAMES) {
        ais_engine_midi_in(engine, (uint32_t)((int64_t)next_pulse - now), (uint8_t[]){PULSE, 0, 0});
        next_pulse += pulse_frames;
    }
    const uint32_t n_events = ais_engine_process(engine, left, right, BLOCK_FRAMES);
    ais_recorder_feed(recorder, left, right, BLOCK_FRAMES, n_events);
    now += BLOCK_FRAMES;
}

static void play(double seconds)
{
    for (const int64_t end = now + (int64_t)(seconds * RATE_HZ); now < end;) {
        play_block();
        if (now % RATE_HZ == 0 && ais_recorder_is_recording(recorder)) {
            // Starting again only writes out what it has, which it must, as this outruns its
            // thread.
            require(ais_recorder_start(recorder, "", &err) == AIS_OK);
        }
    }
}

static const char *after(const char *line, const char *word)
{
    return strncmp(line, word, strlen(word)) == 0 ? line + strlen(word) : NULL;
}

static void obey(const char *line)
{
    if (after(line, "wait ")) {
        play(strtod(after(line, "wait "), NULL));
    } else if (after(line, "clock ")) {
        pulse_frames = RATE_HZ * 60.0 / 24 / strtod(after(line, "clock "), NULL);
        next_pulse = next_pulse < (double)now ? (double)now : next_pulse;
    } else if (after(line, "record ")) {
        require(ais_recorder_start(recorder, after(line, "record "), &err) == AIS_OK);
    } else if (after(line, "close")) {
        ais_recorder_stop(recorder);
    } else {
        require(ais_engine_command(engine, line, &err) == AIS_OK);
    }
}

int main(int argc, char **argv)
{
    static const ais_preset *pieces[AIS_SET_PIECES_MAX];
    static ais_set_list set = {pieces, 0};
    static ais_notices notices;
    require(argc > 1 && argc <= AIS_SET_PIECES_MAX);
    for (int i = 1; i < argc; i++) {
        ais_preset *piece = ais_preset_new();
        require(piece && ais_preset_read(piece, argv[i], strlen(argv[i]), "piece", &err) == AIS_OK);
        pieces[set.count++] = piece;
    }
    const ais_engine_options options = {
        .rate_hz = RATE_HZ, .is_stopped = true, .has_journal = true};
    engine = ais_engine_new_with(pieces[0], &options, &err);
    require(engine != NULL);
    ais_engine_use_set(engine, &set);
    ais_notices_init(&notices);
    recorder = ais_recorder_new(engine, pieces[0], RATE_HZ, &notices, &err);
    require(recorder != NULL);
    for (char line[200]; fgets(line, sizeof line, stdin);) {
        line[strcspn(line, "\n")] = '\0';
        obey(line);
    }
    return ais_recorder_free(recorder) ? 0 : 1;
}
