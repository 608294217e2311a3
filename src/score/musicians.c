#include "score/musicians.h"

#include <stddef.h>

static const ais_technique single_notes = {.n_hands = 1, .notes_a_hand = 1};
static const ais_technique two_mallets = {.n_hands = 2, .notes_a_hand = 1, .can_overlap = true};
static const ais_technique four_mallets = {
    .n_hands = 2, .notes_a_hand = 2, .reach = 12, .can_overlap = true};
static const ais_technique keyboard = {
    .n_hands = 2, .notes_a_hand = 4, .reach = 12, .can_overlap = true};
static const ais_technique harp = {
    .n_hands = 2, .notes_a_hand = 3, .reach = 15, .can_overlap = true};

static const ais_technique guitar = {.n_hands = 1,
                                     .notes_a_hand = 3,
                                     .reach = 3,
                                     .can_overlap = true,
                                     .n_strings = 6,
                                     .strings = {40, 45, 50, 55, 59, 64}};
static const ais_technique violin = {.n_hands = 1,
                                     .notes_a_hand = 2,
                                     .reach = 5,
                                     .is_bowed = true,
                                     .n_strings = 4,
                                     .strings = {55, 62, 69, 76}};
static const ais_technique viola = {.n_hands = 1,
                                    .notes_a_hand = 2,
                                    .reach = 5,
                                    .is_bowed = true,
                                    .n_strings = 4,
                                    .strings = {48, 55, 62, 69}};
static const ais_technique cello = {.n_hands = 1,
                                    .notes_a_hand = 2,
                                    .reach = 4,
                                    .is_bowed = true,
                                    .n_strings = 4,
                                    .strings = {36, 43, 50, 57}};

static const ais_musician musicians[] = {
#define AIS_MUSICIAN(key, instrument, ...) {__VA_ARGS__},
#include "score/musicians.def"
};

const ais_musician *ais_musician_of(int32_t player)
{
    return player == AIS_NO_MUSICIAN ? NULL : &musicians[player - 1];
}
