// Edits and undoing that reach the engine as a merge, over values that were changed live.
#include "support/rig.h"
#include "view/editor/editor.h"

static rig *player;
static ais_editor *editor;
static ais_status_bar status_bar;
static ais_host_time host;
static double now_s;

static void advance(double seconds)
{
    for (int frame = 0; frame < seconds * 50; frame++) {
        ais_engine_follow(player->engine, &host);
        host.beat += host.tempo / 60 / 50;
        rig_block(player, 960);
        now_s += 0.02;
        ais_editor_update(editor, now_s);
    }
}

static void open_in_host(const char *text)
{
    player = rig_new_with(text, (ais_engine_options){.is_stopped = true, .has_memory = true});
    editor = ais_editor_new(&(ais_view_host){.engine = player->engine}, &status_bar);
    host = (ais_host_time){.is_playing = true, .tempo = 120, .meter = 404};
    advance(0.1);
}

static void close_host(void)
{
    ais_editor_free(editor);
    rig_free(player);
}

TEST(undoing_a_freeze_keeps_the_memory_and_the_sounding_note)
{
    open_in_host("step = 1/2\ngate = 100\nstrategy = random\n");
    rig_say(player, "next-row");
    advance(14);
    const uint32_t n_remembered = rig_now(player).n_remembered;
    assert_true(n_remembered > 0);
    ais_editor_freeze(editor, 0);
    advance(0.4);
    assert_int_equal(rig_value(player, AIS_PARAM_STRATEGY), AIS_STRATEGY_CHAIN);
    const size_t n_ended = rig_count(player, AIS_EVENT_NOTE_OFF);
    assert_int_equal(player->n_held, 1);
    ais_editor_undo(editor);
    advance(0.06);
    assert_int_equal(rig_value(player, AIS_PARAM_STRATEGY), AIS_STRATEGY_RANDOM);
    assert_int_equal(rig_value(player, AIS_PARAM_CHAIN), AIS_LIST_EMPTY);
    assert_int_equal(rig_count(player, AIS_EVENT_NOTE_OFF), n_ended);
    assert_int_equal(rig_now(player).n_remembered, n_remembered);
    close_host();
}

TEST(an_edit_holds_even_if_it_returns_to_what_was_loaded)
{
    open_in_host("pattern = 1/4 1/8\n");
    ais_editor_set(editor, &ais_params[AIS_PARAM_RHYTHM], 0, AIS_RHYTHM_PATTERN + 1);
    advance(4);
    assert_int_equal(
        ais_editor_set_typed(editor, &ais_params[AIS_PARAM_PATTERN], 0, "1/8 1/16", NULL), AIS_OK);
    advance(0.5);
    assert_int_equal(rig_value(player, AIS_PARAM_RHYTHM), AIS_RHYTHM_PATTERN);

    ais_editor_freeze(editor, 0);
    advance(0.5);
    assert_int_not_equal(rig_value(player, AIS_PARAM_CHAIN), AIS_LIST_EMPTY);
    ais_editor_set_list(editor, &ais_params[AIS_PARAM_CHAIN], 0, (ais_list){0});
    advance(0.5);
    assert_int_equal(rig_value(player, AIS_PARAM_CHAIN), AIS_LIST_EMPTY);
    close_host();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(undoing_a_freeze_keeps_the_memory_and_the_sounding_note),
        cmocka_unit_test(an_edit_holds_even_if_it_returns_to_what_was_loaded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
