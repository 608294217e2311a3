// The window's edits, while the host is not running the plugin.
#include "plugin/instance.h"
#include "support/unit.h"

#include <stdlib.h>
#include <string.h>

static bool count_held(void *self, uint32_t frame, const uint8_t *message, uint32_t size)
{
    (void)frame;
    (void)size;
    *(int *)self += (message[0] >> 4 == 9) - (message[0] >> 4 == 8);
    return true;
}

TEST(they_are_saved_and_leave_no_note_on)
{
    static float left[64];
    static float right[64];
    int n_held = 0;
    ais_instance *instance = ais_instance_new(0);
    ais_instance_set_rate(instance, 48000);
    ais_instance_run(instance, (ais_host_time){true, 0, 0, 120, 404}, left, right, 64, count_held,
                     &n_held);
    assert_int_equal(n_held, 1);

    ais_instance_send(instance, ais_command_make(AIS_PARAM_ATTACK, 0, 7));
    ais_instance_send(instance, ais_command_make(AIS_PARAM_MUTE, 0, 1));
    char *saved = ais_instance_get_preset(instance);
    assert_non_null(strstr(saved, "attack = 7"));
    assert_non_null(strstr(saved, "mute = on"));
    free(saved);

    ais_instance_run(instance, (ais_host_time){true, 64 / 24000.0, 0, 120, 404}, left, right, 64,
                     count_held, &n_held);
    assert_int_equal(n_held, 0);
    ais_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(they_are_saved_and_leave_no_note_on)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
