#include "engine/audition.h"

#include "base/random.h"
#include "score/register.h"

enum {
    MOST_NOTES_A_MINUTE = 400,
    GATE_PERCENT = 90,
};

/// The shortest plain note value that is slow enough to follow. `tempo` is in thousandths.
static int64_t step_at(int32_t tempo)
{
    int64_t step = AIS_TICKS_PER_BEAT / 8;
    while (tempo * AIS_TICKS_PER_BEAT > step * MOST_NOTES_A_MINUTE * 1000) {
        step *= 2;
    }
    return step;
}

void ais_audition_toggle(ais_audition *audition, ais_relay *relay, ais_placed_row row)
{
    const bool was_on = audition->is_on && audition->row == row;
    ais_audition_end(audition, relay->output);
    if (was_on) {
        return;
    }
    const ais_score_settings *settings = &relay->player->timeline.settings.score;
    const ais_voice_settings *voice = &settings->voices[0];
    *audition = (ais_audition){.is_on = true,
                               .row = row,
                               .next_time = relay->clock->time,
                               .step = step_at(relay->clock->tempo),
                               .velocity = (uint8_t)voice->velocity};
    const ais_row notes =
        ais_row_transpose(ais_catalog_row(ais_placed_id(row)), ais_placed_pitch(row));
    int32_t key = -1;
    for (uint32_t place = 0; place < AIS_ROW_LENGTH; place++) {
        key = ais_register_key(voice, &notes, place, key, ais_random_at((uint64_t)row, place));
        audition->keys[place] = ais_register_transpose(key, settings->transpose);
    }
}

void ais_audition_end(ais_audition *audition, ais_output *output)
{
    if (audition->is_on) {
        audition->is_on = false;
        ais_output_release_holder(output, AIS_BY_AUDITION);
    }
}

void ais_audition_play(ais_audition *audition, ais_relay *relay)
{
    if (audition->n_played == AIS_ROW_LENGTH) {
        audition->is_on = false;
        return;
    }
    const int64_t position = relay->player->timeline.position;
    const ais_note note = {.written = position,
                           .length = audition->step,
                           .end = position + audition->step * GATE_PERCENT / 100,
                           .key = audition->keys[audition->n_played],
                           .velocity = audition->velocity,
                           .place = (uint8_t)audition->n_played};
    relay->holder = AIS_BY_AUDITION;
    relay->listener.strike(relay->listener.self, &note);
    relay->holder = AIS_BY_NOBODY;
    audition->n_played++;
    audition->next_time += audition->step;
}
