// A curve, offered to every parameter. What is read must write back the same, and stay in range.
#include "fuzz.h"

#include "text/curve_text.h"

#include <stdlib.h>
#include <string.h>

enum {
    N_STOPS = 24 ///< Places along a curve at which its value is taken.
};

static bool is_same(const ais_curve *a, const ais_curve *b)
{
    return a->source == b->source && a->from_present == b->from_present &&
           a->length.count == b->length.count && a->length.unit == b->length.unit &&
           a->n_points == b->n_points &&
           memcmp(a->points, b->points, a->n_points * sizeof *a->points) == 0;
}

static void check_writing(const ais_param *param, const ais_curve *curve)
{
    ais_text text = {0};
    ais_curve_write(&text, param, curve);
    ais_curve again;
    REQUIRE(ais_curve_is_in(param, ais_text_string(&text)));
    REQUIRE(ais_curve_read(param, ais_text_string(&text), &again, NULL, NULL) == AIS_OK);
    REQUIRE(is_same(curve, &again));
    ais_text_free(&text);

    int32_t items[AIS_CURVE_ITEMS_MAX];
    REQUIRE(ais_curve_unpack(ais_curve_pack(curve, items), &again) && is_same(curve, &again));
}

/// It begins and ends on its outer points, and never leaves the range of them all.
static void check_values(const ais_param *param, ais_curve curve)
{
    ais_curve_resolve(&curve, ais_param_default(param, 0));
    REQUIRE(curve.n_points >= 2 && curve.n_points <= AIS_CURVE_POINTS_MAX);
    int32_t least = INT32_MAX;
    int32_t most = INT32_MIN;
    for (uint32_t i = 0; i < curve.n_points; i++) {
        least = curve.points[i] < least ? curve.points[i] : least;
        most = curve.points[i] > most ? curve.points[i] : most;
    }
    REQUIRE(least >= param->min && most <= param->max);
    REQUIRE(ais_curve_value(&curve, param, 0) == curve.points[0]);
    REQUIRE(ais_curve_value(&curve, param, AIS_CURVE_END) == curve.points[curve.n_points - 1]);
    for (int64_t stop = 1; stop < N_STOPS; stop++) {
        const int32_t value = ais_curve_value(&curve, param, AIS_CURVE_END * stop / N_STOPS);
        REQUIRE(value >= least && value <= most);
    }
}

static void check_length(const char *text)
{
    ais_length length;
    ais_error err;
    if (!fuzz_accepted(ais_timeline_length_read("length", text, &length, &err), &err)) {
        return;
    }
    ais_text written = {0};
    ais_timeline_length_write(&written, length);
    ais_length again;
    REQUIRE(ais_timeline_length_read("length", ais_text_string(&written), &again, NULL) == AIS_OK);
    REQUIRE(again.count == length.count && again.unit == length.unit);
    ais_text_free(&written);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = fuzz_string(data, size);
    check_length(text);
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        const bool is_morph = ais_param_id_of(param) == AIS_PARAM_SCENE;
        ais_curve curve;
        ais_read_note note = {{0}};
        ais_error err;
        if (!(is_morph || ais_param_takes_curve(param)) ||
            !fuzz_accepted(ais_curve_read(param, text, &curve, &note, &err), &err)) {
            continue;
        }
        check_writing(param, &curve);
        if (!is_morph) {
            check_values(param, curve);
        }
    }
    free(text);
    return 0;
}
