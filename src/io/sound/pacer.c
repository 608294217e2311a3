#include "io/sound/pacer.h"

#include <math.h>

#define TOLERANCE_S 0.001
#define LEAST_SLOWING (-0.5)
#define MOST_SLOWING 1.0

static double beat_seconds(int32_t tempo)
{
    return 60000.0 / tempo;
}

static void move_to(ais_pacer *pacer, int64_t time)
{
    if (pacer->written_tempo > 0) {
        const double beats = (double)(time - pacer->time) / (double)AIS_TICKS_PER_BEAT;
        pacer->seconds += beats * beat_seconds(pacer->written_tempo);
    }
    pacer->time = time;
}

ais_event ais_pacer_set_tempo(ais_pacer *pacer, ais_event tempo)
{
    move_to(pacer, tempo.time);
    pacer->tempo = tempo.value;
    tempo.value = pacer->written_tempo = (int32_t)lround(tempo.value / (1 + pacer->slowing));
    return tempo;
}

bool ais_pacer_check(ais_pacer *pacer, int64_t time, double seconds, ais_event *tempo)
{
    if (time < pacer->next_check || pacer->tempo == 0) {
        return false;
    }
    move_to(pacer, time);
    pacer->next_check = time + AIS_TICKS_PER_BEAT;
    const double lag = seconds - pacer->seconds;
    const double share = fabs(lag) > TOLERANCE_S ? lag / beat_seconds(pacer->tempo) : 0;
    pacer->slowing = fmax(LEAST_SLOWING, fmin(share, MOST_SLOWING));
    const int32_t before = pacer->written_tempo;
    *tempo = ais_pacer_set_tempo(
        pacer, (ais_event){.type = AIS_EVENT_TEMPO, .time = time, .value = pacer->tempo});
    return tempo->value != before;
}
