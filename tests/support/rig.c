#include "support/rig.h"

#include "base/random.h"
#include "piece/knob.h"

#include <stdlib.h>
#include <string.h>

const ais_preset *preset_of(const char *text)
{
    static ais_preset preset;
    ais_error err = {0};
    const ais_status status = *text && !strchr(text, '=')
                                  ? ais_preset_read_bundled(&preset, text, &err)
                                  : ais_preset_read(&preset, text, strlen(text), "test", &err);
    if (status != AIS_OK) {
        fail_msg("%s", err.message);
    }
    return &preset;
}

rig *rig_new_with(const char *preset, ais_engine_options options)
{
    rig *r = calloc(1, sizeof *r);
    assert_non_null(r);
    options.rate_hz = options.rate_hz ? options.rate_hz : 48000;
    r->engine = ais_engine_new_with(preset_of(preset), &options, NULL);
    assert_non_null(r->engine);
    r->rate_hz = options.rate_hz;
    r->block = 256;
    return r;
}

rig *rig_new(const char *preset)
{
    return rig_new_with(preset, (ais_engine_options){0});
}

void rig_free(rig *r)
{
    ais_engine_free(r->engine);
    free(r->log);
    free(r);
}

static void keep(rig *r, const ais_event *event)
{
    if (r->n_heard == r->capacity) {
        r->capacity = 2 * r->capacity + 1024;
        r->log = realloc(r->log, r->capacity * sizeof *r->log); // NOLINT(*-realloc-usage)
        assert_non_null(r->log);
    }
    r->log[r->n_heard++] = (heard){*event, r->frames + event->frame};
}

void rig_block(rig *r, uint32_t n_frames)
{
    const uint32_t n_events = ais_engine_process(r->engine, NULL, NULL, n_frames);
    const ais_event *events = ais_engine_events(r->engine);
    for (uint32_t i = 0; i < n_events; i++) {
        const ais_event *event = &events[i];
        assert_true(event->frame < n_frames || event->frame == 0);
        assert_true(i == 0 || event->frame >= events[i - 1].frame);
        assert_true(event->time >= r->last_time);
        r->last_time = event->time;
        if (event->type == AIS_EVENT_NOTE_ON || event->type == AIS_EVENT_NOTE_OFF) {
            const bool is_on = event->type == AIS_EVENT_NOTE_ON;
            assert_true(event->channel < 16 && event->key < 128 && (!is_on || event->velocity));
            assert_true(r->is_on[event->channel][event->key] != is_on);
            r->is_on[event->channel][event->key] = is_on;
            r->n_held += is_on ? 1 : -1;
        }
        assert_true(event->type != AIS_EVENT_END || r->n_held == 0);
        if (!r->forgets) {
            keep(r, event);
        }
    }
    r->frames += n_frames;
}

void rig_run(rig *r, double seconds)
{
    const uint64_t end = r->frames + (uint64_t)(seconds * r->rate_hz);
    while (r->frames < end) {
        rig_block(r, end - r->frames < r->block ? (uint32_t)(end - r->frames) : r->block);
    }
}

void rig_run_to_end(rig *r)
{
    do {
        rig_block(r, r->block);
    } while (!ais_engine_is_done(r->engine));
}

void rig_say(rig *r, const char *command)
{
    ais_error err = {0};
    if (ais_engine_command(r->engine, command, &err) != AIS_OK) {
        fail_msg("%s", err.message);
    }
}

void rig_midi(rig *r, int status, int first, int second)
{
    assert_true(ais_engine_midi_in(r->engine, 0, (uint8_t[]){status, first, second}));
    rig_block(r, r->block);
}

ais_snapshot rig_now(rig *r)
{
    ais_snapshot now;
    ais_engine_get_snapshot(r->engine, &now);
    return now;
}

int32_t rig_value(rig *r, ais_param_id id)
{
    return ais_param_get(&ais_params[id], ais_engine_settings(r->engine), 0);
}

size_t rig_count(const rig *r, ais_event_type type)
{
    size_t count = 0;
    for (size_t i = 0; i < r->n_heard; i++) {
        count += r->log[i].event.type == type;
    }
    return count;
}

const heard *rig_nth(const rig *r, ais_event_type type, size_t n)
{
    for (size_t i = 0; i < r->n_heard; i++) {
        if (r->log[i].event.type == type && n-- == 0) {
            return &r->log[i];
        }
    }
    fail_msg("too few events of type %d", type);
    abort();
}

static const ais_event *next_note(const rig *r, size_t *at)
{
    while (*at < r->n_heard && r->log[*at].event.type > AIS_EVENT_NOTE_OFF) {
        ++*at;
    }
    return *at < r->n_heard ? &r->log[(*at)++].event : NULL;
}

void assert_same_notes(const rig *a, const rig *b, size_t least)
{
    assert_true(rig_count(a, AIS_EVENT_NOTE_ON) >= least);
    for (size_t i = 0, k = 0;;) {
        const ais_event *x = next_note(a, &i);
        const ais_event *y = next_note(b, &k);
        if (!x || !y) {
            assert_true(!x && !y);
            return;
        }
        assert_int_equal(x->time, y->time);
        assert_int_equal(x->type << 24 | x->channel << 16 | x->key << 8 | x->velocity,
                         y->type << 24 | y->channel << 16 | y->key << 8 | y->velocity);
    }
}

ais_curve random_curve(const ais_param *param, uint64_t stream)
{
    const ais_length_unit unit = ais_random_below(stream, 0, 4);
    ais_curve curve = {.source = ais_random_below(stream, 1, AIS_CURVE_SOURCE_COUNT),
                       .from_present = ais_random_below(stream, 2, 4) == 0,
                       .n_points = 2 + ais_random_below(stream, 3, 2)};
    if (curve.source == AIS_CURVE_OVER || curve.source == AIS_CURVE_EVERY) {
        const int32_t count = 1 + (int32_t)ais_random_below(stream, 4, 5);
        curve.length = (ais_length){unit == AIS_LENGTH_MS ? 777 * count : count, unit};
    }
    for (uint32_t i = 0; i < curve.n_points; i++) {
        curve.points[i] =
            ais_knob_value_at(param, ais_random_below(stream, 5 + i, AIS_KNOB_TRAVEL));
    }
    return curve;
}

ais_command random_command(uint64_t seed, uint64_t n)
{
    const uint64_t stream = ais_random_at(seed, n);
    for (uint64_t draw = 0;;) {
        const ais_param_id id = ais_random_below(stream, draw++, AIS_PARAM_COUNT);
        const ais_param *param = &ais_params[id];
        ais_command command = ais_command_make(id, ais_random_below(stream, draw++, 9), 0);
        command.when = ais_random_below(stream, draw++, 5);
        if (ais_param_is_list(param)) {
            command.value = 1 + (int32_t)ais_random_below(stream, draw++, 8);
            for (int32_t i = 0; i < command.value; i++) {
                const bool is_rows = ais_param_holds_rows(param);
                command.items[i] =
                    (int32_t)ais_random_below(stream, draw++, is_rows ? 46272 : 9) - 2;
            }
        } else if (ais_knob_stops(param) > 0) {
            const uint32_t reach = id == AIS_PARAM_LOCATE ? 8 : AIS_KNOB_TRAVEL + 1;
            command.value = ais_knob_value_at(param, ais_random_below(stream, draw++, reach));
            command.is_turn = ais_random_below(stream, draw++, 8) == 0;
        } else if (param->type == AIS_TYPE_PLACES) {
            command.value = (int32_t)ais_random_below(stream, draw++, AIS_ALL_PLACES + 1);
        } else if (param->type == AIS_TYPE_ADDRESS) {
            command.value = (int32_t)ais_random_below(stream, draw++, 16 * AIS_PARAM_COUNT);
        }
        if ((ais_param_takes_curve(param) || id == AIS_PARAM_SCENE) && !command.is_turn &&
            ais_random_below(stream, draw++, 3) == 0) {
            ais_curve curve = random_curve(param, ais_random_at(stream, draw++));
            if (id == AIS_PARAM_SCENE) {
                curve = (ais_curve){AIS_CURVE_OVER, {2, AIS_LENGTH_BARS}, true, 1, {command.value}};
            }
            const uint8_t when = command.when;
            command = ais_command_make_curve(id, command.voice, &curve);
            command.when = when;
        }
        if (id != AIS_PARAM_FINISH && !(param->flags & AIS_IS_PIECE) &&
            ais_command_is_valid(&command)) {
            return command;
        }
    }
}
