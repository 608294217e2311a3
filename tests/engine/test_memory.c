// A plugin's memory, under a host whose blocks fall differently each time.
#include "base/random.h"
#include "piece/knob.h"
#include "support/rig.h"
#include "text/recollection_text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    RATE = 8000,
    BEAT_FRAMES = RATE / 2,
    LANES_MAX = 6,
    NOTES_MAX = 20000,
    SONG_BEATS = 64,
};

/// A step or a ramp from one value to another; for an action, a press at `from`.
typedef struct lane {
    ais_param_id param;
    uint32_t voice;
    double from, to;
    int32_t first, last;
} lane;

typedef struct message {
    double beat;
    uint8_t bytes[3];
} message;

typedef struct song {
    lane lanes[LANES_MAX];
    uint32_t n_lanes;
    message midi[64];
    uint32_t n_messages;
    bool is_early; // The host sends a value with the block that it falls in.
} song;

typedef struct note {
    int64_t frame;
    int key;
} note;

typedef struct notes {
    size_t count;
    note at[NOTES_MAX];
} notes;

typedef struct host {
    rig *r;
    int32_t sent[LANES_MAX];
} host;

static notes heard_first, heard_again;

static host host_new(const char *preset)
{
    host h = {
        rig_new_with(preset,
                     (ais_engine_options){.rate_hz = RATE, .is_stopped = true, .has_memory = true}),
        {0}};
    h.r->forgets = true;
    for (uint32_t i = 0; i < LANES_MAX; i++) {
        h.sent[i] = INT32_MIN;
    }
    return h;
}

static int32_t value_at(const lane *l, double beat)
{
    if (beat < l->from || beat >= l->to) {
        return beat < l->from ? l->first : l->last;
    }
    return (int32_t)lround(l->first + (l->last - l->first) * (beat - l->from) / (l->to - l->from));
}

static void send_lanes(host *h, const song *s, double beat)
{
    for (uint32_t i = 0; i < s->n_lanes; i++) {
        const lane *l = &s->lanes[i];
        const bool is_action = ais_params[l->param].group == AIS_GROUP_ACTION;
        const int32_t value = is_action ? beat >= l->from && beat < l->from + 1 : value_at(l, beat);
        if (value != h->sent[i] && (!is_action || value)) {
            ais_command command =
                ais_command_make(l->param, l->voice, is_action ? l->first : value);
            command.sender = AIS_FROM_HOST;
            assert_int_equal(ais_engine_send(h->r->engine, &command), AIS_OK);
        }
        h->sent[i] = value;
    }
}

static void run_block(host *h, bool is_playing, int64_t frame, uint32_t n_frames, notes *out)
{
    const double beat = (double)frame / BEAT_FRAMES;
    ais_engine_follow(h->r->engine,
                      &(ais_host_time){is_playing, beat, floor(beat / 4) * 4, 120, 404});
    const uint32_t n_events = ais_engine_process(h->r->engine, NULL, NULL, n_frames);
    for (uint32_t i = 0; i < n_events && out; i++) {
        const ais_event *event = &ais_engine_events(h->r->engine)[i];
        if (event->type == AIS_EVENT_NOTE_ON) {
            assert_true(out->count < NOTES_MAX);
            out->at[out->count++] = (note){
                frame + event->frame, event->channel << 16 | event->key << 8 | event->velocity};
        }
    }
}

static void play(host *h, const song *s, double from, double to, uint32_t block, notes *out)
{
    const int64_t end = llround(to * BEAT_FRAMES);
    if (out) {
        out->count = 0;
    }
    for (int64_t frame = llround(from * BEAT_FRAMES); frame < end; frame += block) {
        const uint32_t n_frames = (uint32_t)(end - frame < block ? end - frame : block);
        send_lanes(h, s, (double)(frame + (s->is_early ? n_frames - 1 : 0)) / BEAT_FRAMES);
        for (uint32_t i = 0; i < s->n_messages; i++) {
            const int64_t offset = llround(s->midi[i].beat * BEAT_FRAMES) - frame;
            if (offset >= 0 && offset < n_frames) {
                ais_engine_midi_in(h->r->engine, (uint32_t)offset, s->midi[i].bytes);
            }
        }
        run_block(h, true, frame, n_frames, out);
    }
}

static void stand(host *h, const song *s, double beat)
{
    for (int i = 0; i < 4; i++) {
        run_block(h, false, llround(beat * BEAT_FRAMES), 512, NULL);
        send_lanes(h, s, beat);
    }
}

/// Whether the two agree between two beats, with at least one note.
static bool agree(const notes *a, const notes *b, double from, double to)
{
    const int64_t first = llround(from * BEAT_FRAMES) + 20;
    const int64_t end = llround(to * BEAT_FRAMES) - 20;
    size_t i = 0;
    size_t j = 0;
    for (; i < a->count && a->at[i].frame < first; i++) {
    }
    for (; j < b->count && b->at[j].frame < first; j++) {
    }
    const size_t began = i;
    for (; i < a->count && a->at[i].frame < end; i++, j++) {
        if (j == b->count || a->at[i].key != b->at[j].key ||
            llabs(a->at[i].frame - b->at[j].frame) > 1) {
            return false;
        }
    }
    return i > began && (j == b->count || b->at[j].frame >= end);
}

static void save_and_reopen(host *h)
{
    ais_preset *preset = ais_preset_new();
    ais_recollection *recollection = ais_recollection_new();
    ais_engine_get_memory(h->r->engine, preset, recollection);
    char *memory = ais_recollection_write(recollection, preset);
    char *text = ais_preset_write(preset);
    ais_recollection_free(recollection);
    recollection = ais_recollection_new();
    ais_error err = {0};
    assert_int_equal(ais_preset_read(preset, text, strlen(text), NULL, NULL), AIS_OK);
    if (ais_recollection_read(recollection, preset, memory, &err) != AIS_OK) {
        fail_msg("%s", err.message);
    }
    rig_free(h->r);
    h->r = host_new("").r;
    ais_engine_load_with_memory(h->r->engine, preset, recollection);
    free(text);
    free(memory);
    ais_recollection_free(recollection);
    ais_preset_free(preset);
}

#define PIECE                                                                                      \
    "threshold = 12\nstep = 1/16\nlow = C3\nregister = nearest\n[voice 2]\nstep = 1/12\n"          \
    "follow = own\ndynamics = degree\n[voice 3]\nstep = 1/4\nlag = 2\n[scene 1]\nstrategy = "      \
    "swap\n"                                                                                       \
    "voice2.step = 1/8\n[scene 2]\ntranspose = 3\nvoice3.velocity = 40 to 90 every 3 bars\n"

static const song stepped = {{{AIS_PARAM_THRESHOLD, 0, 15, 15, 12, 48}}, 1};

static song random_song(uint64_t seed)
{
    static const struct {
        ais_param_id param;
        int32_t least, most;
    } targets[] = {
        {AIS_PARAM_THRESHOLD, 8, 64},     {AIS_PARAM_VELOCITY, 20, 127},
        {AIS_PARAM_PROBABILITY, 50, 100}, {AIS_PARAM_LOW, 36, 70},
        {AIS_PARAM_SWING, 50, 70},        {AIS_PARAM_SEED, 0, 9999},
        {AIS_PARAM_DWELL, 1, 9},          {AIS_PARAM_LEVEL, -200, 0},
        {AIS_PARAM_SHIFT, -11, 11},       {AIS_PARAM_TEXTURE, 0, 4},
        {AIS_PARAM_NEXT_ROW, 0, 0},       {AIS_PARAM_APPLY_I, 0, 0},
        {AIS_PARAM_RESEED, 0, 0},         {AIS_PARAM_APPLY_T, 1, 1},
        {AIS_PARAM_SCENE, 1, 2},
    };
    const uint32_t n_targets = sizeof targets / sizeof *targets;
    const uint64_t stream = ais_random_stream(seed, AIS_CONCERN_WALK, 0);
    uint64_t n = 0;
    song s = {.n_lanes = 4, .is_early = seed % 2};
    for (uint32_t i = 0, t = ais_random_below(stream, n++, n_targets); i < s.n_lanes; i++) {
        t = (t + 1 + ais_random_below(stream, n++, 3)) % n_targets;
        const uint32_t range = (uint32_t)(targets[t].most - targets[t].least + 1);
        lane *l = &s.lanes[i];
        l->param = targets[t].param;
        l->voice = ais_params[l->param].flags & AIS_IS_VOICE ? ais_random_below(stream, n++, 3) : 0;
        l->from = 2 + ais_random_below(stream, n++, SONG_BEATS - 8);
        const bool ramps = l->param != AIS_PARAM_TEXTURE && ais_random_below(stream, n++, 2);
        l->to = l->from + (ramps ? 1 + ais_random_below(stream, n++, 24) : 0);
        l->first = targets[t].least + (int32_t)ais_random_below(stream, n++, range);
        l->last = targets[t].least + (int32_t)ais_random_below(stream, n++, range);
    }
    for (uint32_t beat = 3; beat < SONG_BEATS && seed % 3 == 0; beat += 5) {
        s.midi[s.n_messages++] =
            (message){beat, {0x9F, (uint8_t)(55 + ais_random_below(stream, n++, 10)), 1}};
    }
    return s;
}

TEST(any_place_that_was_played_gives_its_notes_again_at_any_block_size)
{
    static const char *const pieces[] = {PIECE, "quantize = bar\n" PIECE, "quantize = row\n" PIECE,
                                         "ending = continue\n" PIECE
                                         "[section]\nlength = 5 bars\n[section]\nlength = 20 "
                                         "rows\ndwell = 2 to 6\nvoice1.gate = 50\n"};
    static const uint32_t blocks[] = {16, 43, 85, 125, 171};
    const char *wanted = getenv("AISWALK_SEEDS");
    for (uint64_t seed = 0; seed < (wanted ? strtoull(wanted, NULL, 10) : 120); seed++) {
        const song s = random_song(seed);
        host h = host_new(pieces[seed / 2 % 4]);
        stand(&h, &s, 0);
        play(&h, &s, 0, SONG_BEATS, blocks[seed % 5], &heard_first);
        for (uint64_t lap = 0; lap < 6; lap++) {
            const double from =
                lap == 5 ? 0
                         : ais_random_below(seed, lap, SONG_BEATS - 17) + 0.125 * (double)(lap % 2);
            if (lap == 3) {
                save_and_reopen(&h);
            }
            if (lap >= 2) {
                stand(&h, &s, from);
            }
            const double to = lap == 5 ? SONG_BEATS : from + 16;
            play(&h, &s, from, to, blocks[(seed + lap) % 5], &heard_again);
            if (!agree(&heard_first, &heard_again, from + 0.2, to)) {
                fail_msg("seed %d, lap %d, from beat %g", (int)seed, (int)lap, from);
            }
        }
        rig_free(h.r);
    }
}

/// What a new instance plays from the top.
static void hear_afresh(const char *piece, const song *s)
{
    host fresh = host_new(piece);
    stand(&fresh, s, 0);
    play(&fresh, s, 0, SONG_BEATS, 100, &heard_first);
    rig_free(fresh.r);
}

TEST(other_automation_replaces_what_was_remembered)
{
    const song others[] = {{{{AIS_PARAM_THRESHOLD, 0, 15, 15, 12, 30}}, 1},
                           {{{AIS_PARAM_THRESHOLD, 0, 30, 30, 12, 48}}, 1},
                           {{{AIS_PARAM_THRESHOLD, 0, 6, 6, 12, 48}}, 1},
                           {{{AIS_PARAM_THRESHOLD, 0, 6, 6, 12, 12}}, 1}};
    for (size_t i = 0; i < 2 * sizeof others / sizeof *others; i++) {
        const song *other = &others[i / 2];
        host h = host_new(PIECE);
        play(&h, &stepped, 0, SONG_BEATS, 100, &heard_again);
        hear_afresh(PIECE, other);
        assert_false(agree(&heard_first, &heard_again, 16, SONG_BEATS));
        // With blocks of 170 the old step is played on trust, and then taken back.
        play(&h, other, 0, SONG_BEATS, i % 2 && i > 1 ? 170 : 100, &heard_again);
        const bool may_differ =
            i == 3 || i == 5; // Those blocks bring the new step at another place.
        assert_true(may_differ || agree(&heard_first, &heard_again, 15.1, SONG_BEATS));
        heard_first = heard_again;
        play(&h, other, 15, SONG_BEATS, 100, &heard_again);
        assert_true(agree(&heard_first, &heard_again, 15.1, SONG_BEATS));
        rig_free(h.r);
    }
}

TEST(a_knob_that_is_turned_holds_for_the_whole_piece_and_the_other_lanes_stay)
{
    song s = {{stepped.lanes[0], {AIS_PARAM_VELOCITY, 0, 4, 40, 30, 120}}, 2};
    host h = host_new(PIECE);
    play(&h, &s, 0, SONG_BEATS, 100, NULL);
    s.lanes[0].first = s.lanes[0].last = 30;
    hear_afresh(PIECE, &s);
    stand(&h, &s, 32);
    play(&h, &s, 32, SONG_BEATS, 100, &heard_again);
    assert_true(agree(&heard_first, &heard_again, 32, SONG_BEATS));
    rig_free(h.r);
}

TEST(a_look_at_bars_never_played_costs_nothing_that_was)
{
    song s = {{{AIS_PARAM_THRESHOLD, 0, 4, 60, 12, 64}}, 1};
    host h = host_new(PIECE);
    play(&h, &s, 0, 24, 100, &heard_first);
    play(&h, &s, 48, 56, 100, NULL);
    play(&h, &s, 12, 24, 100, &heard_again);
    assert_true(agree(&heard_first, &heard_again, 12, 24));
    rig_free(h.r);
}

TEST(midi_that_is_deleted_is_forgotten_and_a_performers_action_is_not)
{
    song s = {.midi = {{9, {0x9F, 65, 1}}}, .n_messages = 1};
    host h = host_new(PIECE);
    play(&h, &s, 0, 32, 100, &heard_again);
    s.n_messages = 0;
    hear_afresh(PIECE, &s);
    assert_false(agree(&heard_first, &heard_again, 10, 32));
    play(&h, &s, 0, 12, 100, &heard_again);
    assert_true(agree(&heard_first, &heard_again, 0, 12));
    assert_int_equal(rig_now(h.r).n_remembered, 0);

    rig_say(h.r, "go-to 12-0");
    play(&h, &s, 12, 32, 100, &heard_again);
    assert_false(agree(&heard_first, &heard_again, 13, 32));
    heard_first = heard_again;
    play(&h, &s, 4, 32, 77, &heard_again);
    assert_true(agree(&heard_first, &heard_again, 12, 32));

    rig_say(h.r, "clear-memory");
    hear_afresh(PIECE, &s);
    play(&h, &s, 20, 32, 100, &heard_again);
    assert_true(agree(&heard_first, &heard_again, 20, 32));
    assert_int_equal(rig_now(h.r).n_remembered, 0);
    rig_free(h.r);
}

TEST(controllers_and_a_stepping_keyboard_come_back)
{
    song s = {0};
    for (uint32_t i = 0; i < 20; i++) {
        s.midi[s.n_messages++] = (message){2.507 * i + 0.5, {0x9F, 60, (uint8_t)(20 + i)}};
        s.midi[s.n_messages++] = (message){2.5 * i + 1, {0x8F, 60, 0}};
        s.midi[s.n_messages++] =
            (message){2.5 * i + 2.1, {0xBF, 1, (uint8_t)(i % 2 ? 120 - i : i)}};
    }
    host h =
        host_new("keyboard = step\ntexture = hexachords\n[voice 2]\nstep = 1/16\nfollow = own\n");
    play(&h, &s, 0, 50, 100, &heard_first);
    play(&h, &s, 24, 50, 77, &heard_again);
    assert_true(agree(&heard_first, &heard_again, 24, 50));
    rig_free(h.r);
}

TEST(dense_automation_is_thinned_and_a_full_memory_keeps_its_beginning)
{
    const song dense = {
        {{AIS_PARAM_VELOCITY, 2, 0, 32, 1, 127}, {AIS_PARAM_LEVEL, 0, 0, 32, -600, 0}}, 2};
    host h = host_new(PIECE);
    play(&h, &dense, 0, 32, 16, NULL);
    assert_in_range(rig_now(h.r).n_remembered, 50, 80); // Of 726 values.
    rig_free(h.r);

    song busy = {{{AIS_PARAM_SWING, 0, 0, 0, 50, 50}}, 1};
    h = host_new(PIECE);
    play(&h, &stepped, 0, 32, 100, &heard_first);
    busy.lanes[1] = stepped.lanes[0];
    for (uint32_t i = 0; i < AIS_REMEMBERED_MAX + 9; i++) {
        busy.lanes[0].last = 51 + (int32_t)i % 2;
        play(&h, &busy, 32 + i / 100.0, 32 + (i + 1) / 100.0, 100, NULL);
    }
    assert_true(rig_now(h.r).is_memory_full);
    busy.lanes[0] = (lane){AIS_PARAM_SWING, 0, 0, 0, 50, 50};
    send_lanes(&h, &busy, 20);
    h.sent[0] = 48;
    play(&h, &stepped, 20, 32, 100, &heard_again);
    assert_true(agree(&heard_first, &heard_again, 20, 32));
    rig_free(h.r);
}

TEST(a_replay_has_the_notes_that_were_heard)
{
    const song s = random_song(3);
    host h = host_new(PIECE);
    play(&h, &s, 0, SONG_BEATS, 100, &heard_first);
    host replay = {.r = &(rig){.engine = ais_engine_new_replay(h.r->engine, NULL)}};
    heard_again.count = 0;
    for (int64_t frame = 0; frame < (int64_t)SONG_BEATS * BEAT_FRAMES; frame += 1000) {
        const uint32_t n_events = ais_engine_process(replay.r->engine, NULL, NULL, 1000);
        for (uint32_t i = 0; i < n_events; i++) {
            const ais_event *event = &ais_engine_events(replay.r->engine)[i];
            if (event->type == AIS_EVENT_NOTE_ON) {
                heard_again.at[heard_again.count++] = (note){
                    frame + event->frame, event->channel << 16 | event->key << 8 | event->velocity};
            }
        }
    }
    assert_true(agree(&heard_first, &heard_again, 0, SONG_BEATS));
    ais_engine_free(replay.r->engine);
    rig_free(h.r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_place_that_was_played_gives_its_notes_again_at_any_block_size),
        cmocka_unit_test(other_automation_replaces_what_was_remembered),
        cmocka_unit_test(a_knob_that_is_turned_holds_for_the_whole_piece_and_the_other_lanes_stay),
        cmocka_unit_test(a_look_at_bars_never_played_costs_nothing_that_was),
        cmocka_unit_test(midi_that_is_deleted_is_forgotten_and_a_performers_action_is_not),
        cmocka_unit_test(controllers_and_a_stepping_keyboard_come_back),
        cmocka_unit_test(dense_automation_is_thinned_and_a_full_memory_keeps_its_beginning),
        cmocka_unit_test(a_replay_has_the_notes_that_were_heard),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
