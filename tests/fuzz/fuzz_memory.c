// The lines of a plugin's memory. What is read must write back with the same changes, each a valid
// command. fuzz_state.c plays memories; this is quick enough to go deep into their text.
#include "fuzz.h"

#include "text/preset_text.h"
#include "text/recollection_text.h"

#include <stdlib.h>
#include <string.h>

typedef struct song {
    ais_recollection *recollection;
    ais_preset preset;
} song;

static bool open_song(song *opened, const char *memory)
{
    static const char piece[] = "threshold = 48\n[scene 1]\nstep = 1/16\n";
    static ais_preset *preset;
    if (!preset) {
        preset = ais_preset_new();
        REQUIRE(preset && ais_preset_read(preset, piece, strlen(piece), "piece", NULL) == AIS_OK);
    }
    opened->preset = *preset;
    opened->recollection = opened->recollection ? opened->recollection : ais_recollection_new();
    REQUIRE(opened->recollection);
    ais_change_log_clear(&opened->recollection->changes);
    *opened->recollection = (ais_recollection){.changes = opened->recollection->changes};
    ais_error err;
    return fuzz_accepted(ais_recollection_read(opened->recollection, &opened->preset, memory, &err),
                         &err);
}

static void check_same_changes(const ais_change_log *a, const ais_change_log *b)
{
    REQUIRE(ais_change_log_count(a) == ais_change_log_count(b));
    for (uint32_t n = 0; n < ais_change_log_count(a); n++) {
        const ais_change *x = ais_change_log_at(a, n);
        const ais_change *y = ais_change_log_at(b, n);
        REQUIRE(x->position == y->position && x->value == y->value && x->lead == y->lead);
        REQUIRE(x->block == y->block && x->before == y->before && x->pace == y->pace);
        REQUIRE(x->param == y->param && x->voice == y->voice);
        REQUIRE(x->sender == y->sender && x->flags == y->flags);
    }
}

static void check_cues(const ais_recollection *recollection)
{
    ais_cue_list cues = {0};
    REQUIRE(ais_recollection_add_cues(recollection, &cues));
    ais_cue_cursor cursor = {0};
    int64_t time = 0;
    for (ais_cue cue; ais_cue_list_next(&cues, &cursor, &cue); time = cue.time) {
        REQUIRE(cue.time >= time && ais_command_is_valid(&cue.command));
    }
    ais_cue_list_free(&cues);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static song first, second;
    char *text = fuzz_string(data, size);
    if (open_song(&first, text)) {
        check_cues(first.recollection);
        char *written = ais_recollection_write(first.recollection, &first.preset);
        REQUIRE(written && open_song(&second, written));
        check_same_changes(&first.recollection->changes, &second.recollection->changes);
        char *again = ais_recollection_write(second.recollection, &second.preset);
        REQUIRE(again && strcmp(written, again) == 0);
        free(written);
        free(again);
    }
    free(text);
    return 0;
}
