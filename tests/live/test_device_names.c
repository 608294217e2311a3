// Which device a name means, and which is a lost one come back.
#include "io/device/device.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

static ais_device_list list;

static ais_device *add(const char *client, const char *name, int32_t index, uint32_t first_scan)
{
    ais_device *device = ais_device_add(&list, name, "ALSA", index);
    ais_device_set_client(device, client);
    device->first_scan = first_scan;
    return device;
}

static const ais_device *find(const char *name)
{
    return ais_device_find(&list, AIS_DEVICE_MIDI_OUT, name, NULL);
}

static int clear(void **state)
{
    (void)state;
    list.count = 0;
    return 0;
}

static void a_client_counts_only_if_no_name_or_driver_fits(void **state)
{
    (void)state;
    const ais_device *through = add("Midi Through", "Midi Through Port-0", 1, 1);
    const ais_device *fluid = add("FLUID Synth (71)", "Synth input port (71:0)", 2, 1);
    add("alsa", "in", 3, 1);
    assert_ptr_equal(find("fluid"), fluid);
    assert_ptr_equal(find("FLUID Synth (71):Synth input"), fluid);
    assert_ptr_equal(find("alsa"), through);
    const ais_device *named = add("other", "Fluid pads", 4, 1);
    assert_ptr_equal(find("fluid"), named);

    ais_error err;
    assert_null(ais_device_find(&list, AIS_DEVICE_MIDI_OUT, "moog", &err));
    assert_non_null(strstr(err.message, "Port-0\n  Synth input port (71:0), of FLUID Synth (71)"));
}

static void twins_are_numbered_and_taken_in_turn(void **state)
{
    (void)state;
    ais_device *first = add("nanoKEY", "nanoKEY MIDI 1", 1, 1);
    ais_device *second = add("nanoKEY", "nanoKEY MIDI 1", 2, 1);
    const ais_device *other = add("Midi Through", "Midi Through Port-2", 3, 1);
    assert_string_equal(second->name, "nanoKEY MIDI 1 #2");
    assert_ptr_equal(find("nanokey midi 1"), first);
    assert_ptr_equal(find("nanokey midi 1 #2"), second);
    assert_ptr_equal(find("nano #2"), second);
    assert_null(find("nano #3"));
    assert_ptr_equal(find("2"), other);
    first->is_open = true;
    assert_ptr_equal(find("nanokey midi 1"), second);
    second->is_open = true;
    assert_ptr_equal(find("nano"), first);
}

static void a_stored_name_outlives_its_process_or_card(void **state)
{
    (void)state;
    add("Midi Through", "Midi Through Port-0", 1, 1);
    const ais_device *fluid = add("FLUID Synth (1204)", "Synth input port (1204:0)", 2, 1);
    const ais_device *card = add("", "Scarlett (USB): Audio (hw:2,0)", 3, 1);
    assert_ptr_equal(find("Synth input port (71:0)"), fluid);
    assert_ptr_equal(ais_device_find_again(&list, "Scarlett (USB): Audio (hw:1,0)"), card);
    assert_null(find("Synth input port (71:1)"));
    assert_null(find("Midi Through Port-1"));
}

static void only_a_newcomer_stands_in_for_a_lost_port(void **state)
{
    (void)state;
    const ais_device lost = *add("FLUID Synth (71)", "Synth input port (71:0)", 1, 1);
    list.count = 0;
    add("FLUID Synth (80)", "Synth input port (80:0)", 2, 5);
    add("Another", "Synth input port (85:0)", 3, 6);
    assert_null(ais_device_find_returned(&list, &lost, 5));
    ais_device *restarted = add("FLUID Synth (102)", "Synth input port (102:0)", 4, 6);
    assert_ptr_equal(ais_device_find_returned(&list, &lost, 5), restarted);
    restarted->is_open = true;
    assert_null(ais_device_find_returned(&list, &lost, 5));
    const ais_device *itself = add("FLUID Synth (71)", "Synth input port (71:0)", 1, 1);
    assert_ptr_equal(ais_device_find_returned(&list, &lost, 5), itself);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_client_counts_only_if_no_name_or_driver_fits, clear),
        cmocka_unit_test_setup(twins_are_numbered_and_taken_in_turn, clear),
        cmocka_unit_test_setup(a_stored_name_outlives_its_process_or_card, clear),
        cmocka_unit_test_setup(only_a_newcomer_stands_in_for_a_lost_port, clear),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
