// The spectrum's sine waves, against the C library's.
#include "support/unit.h"

#include "synth/spectrum.h"

#include <string.h>

enum {
    N_HOPS = 6
};

#define TAU 6.283185307179586

static ais_spectrum spectrum;
static float inaudible = 1e-6F;

static void add_partial(double pitch, int frame, float sign)
{
    const double cycles = 0.3 + pitch * frame;
    const float ratio[AIS_MAX_PARTIALS] = {1.0F};
    const float phase[AIS_MAX_PARTIALS] = {(float)(cycles - floor(cycles))};
    const float left[AIS_MAX_PARTIALS] = {1.0F};
    const float right[AIS_MAX_PARTIALS] = {0.5F};
    ais_spectrum_add(&spectrum, &(ais_grain){ratio, phase, left, right, 1, (float)pitch, inaudible,
                                             sign, -sign, 0.25F * sign});
}

/// How far the hop that begins at `start` strays from that partial, at `level`.
static double worst_error(double pitch, int start, double level)
{
    double worst = 0.0;
    ais_bus bus;
    for (int frame = start; frame < start + AIS_HOP; ++frame) {
        const int i = frame % AIS_CHUNK;
        if (i == 0) {
            ais_spectrum_read(&spectrum, frame, &bus);
        }
        const double wave = level * sin(TAU * (0.3 + pitch * frame));
        worst = fmax(worst, fabs(bus.out.left[i] - wave));
        worst = fmax(worst, fabs(bus.out.right[i] + 0.5 * wave));
        worst = fmax(worst, fabs(bus.send[i] - 0.375 * wave));
    }
    return worst;
}

TEST(a_partial_enters_holds_and_leaves_within_75_db_at_any_pitch)
{
    ais_spectrum_init(&spectrum);
    for (int step = 0; step < 400; ++step) {
        const double pitch = 0.48 * pow(0.98, step);
        for (int hop = 0; hop <= N_HOPS; ++hop) {
            const bool is_over = hop == N_HOPS;
            if (hop == 0 || is_over) {
                add_partial(pitch, hop * AIS_HOP, is_over ? -1.0F : 1.0F);
            }
            ais_spectrum_admit(&spectrum);
            if (!is_over) {
                add_partial(pitch, (hop + 1) * AIS_HOP, 1.0F);
            }
            ais_spectrum_advance(&spectrum);
            assert_true(worst_error(pitch, hop * AIS_HOP, !is_over) < 1.78e-4);
        }
    }
}

TEST(a_masked_partial_is_left_out_and_no_other)
{
    for (int is_masked = 0; is_masked < 2; ++is_masked) {
        memset(&spectrum, 0, sizeof spectrum);
        ais_spectrum_init(&spectrum);
        inaudible = is_masked ? 1.51F : 1.49F; // Its two amplitudes add up to 1.5.
        add_partial(0.01, 0, 1.0F);
        ais_spectrum_admit(&spectrum);
        add_partial(0.01, AIS_HOP, 1.0F);
        ais_spectrum_advance(&spectrum);
        assert_true(worst_error(0.01, 0, !is_masked) < 1.78e-4);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_partial_enters_holds_and_leaves_within_75_db_at_any_pitch),
        cmocka_unit_test(a_masked_partial_is_left_out_and_no_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
