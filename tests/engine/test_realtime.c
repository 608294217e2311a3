// The audio thread's calls make no allocation, take no lock and never enter the kernel.
#include "base/random.h"
#include "support/guard.h"
#include "support/rig.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SILENT = 42
};

static ais_engine *engine;
static ais_preset other;

static int change_everything(void)
{
    static float left[256], right[256];
    bool has_sounded = false;
    for (uint64_t n = 0; n < 20000; n++) {
        const ais_command command =
            n % 50 ? random_command(5, n) : ais_command_make(AIS_PARAM_PLAY, 0, 0);
        const uint64_t draw = ais_random_at(6, n);
        ais_engine_send(engine, &command);
        ais_engine_midi_in(engine, 9, (uint8_t[]){draw | 0x80, draw >> 8, draw >> 16});
        if (n % 1000 == 999) {
            ais_engine_load(engine, &other, n % 2000 == 999 ? AIS_LOAD_MERGE : AIS_LOAD_REPLACE);
        }
        if (n > 15000) {
            ais_engine_follow(engine,
                              &(ais_host_time){n % 700 > 9, (double)(n % 900) / 90, 0, 128, 708});
        }
        ais_engine_process(engine, left, right, 256);
        has_sounded |= left[0] != 0;
    }
    return has_sounded ? 0 : SILENT;
}

static int allocate(void)
{
    return ais_preset_new() == NULL;
}

static int call_the_kernel(void)
{
    return getppid() == 0;
}

TEST(process_is_real_time_safe_while_every_parameter_changes)
{
    const ais_engine_options options = {.rate_hz = 48000, .has_journal = true};
    other = *preset_of("euclid");
    engine = ais_engine_new_with(preset_of("demo"), &options, NULL);
    assert_int_equal(run_guarded(change_everything), 0);
    ais_engine_free(engine);
}

TEST(the_guards_catch_what_they_should)
{
    assert_int_equal(WEXITSTATUS(run_guarded(allocate)), FORBIDDEN_CALL);
    assert_int_equal(WTERMSIG(run_guarded(call_the_kernel)), SIGSYS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(process_is_real_time_safe_while_every_parameter_changes),
        cmocka_unit_test(the_guards_catch_what_they_should),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
