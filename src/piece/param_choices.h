// The names of the choices, for param_table.c alone. Strategies and instruments carry their own.
// Hosts and controllers store a choice's value, so a new one takes the next.
#pragma once

#include "piece/settings.h"
#include "score/musicians.h"

static const char *const spaces[] = {
    [AIS_SPACE_PRIME] = "prime", [AIS_SPACE_PRIME_M] = "prime-m", [AIS_SPACE_PRIME_Q] = "prime-q",
    [AIS_SPACE_ALL] = "all",     [AIS_SPACE_AUTO] = "auto",
};

/// By the number of the bit in ais_op.
static const char *const ops[] = {"I", "R", "M", "Q"};

static const char *const dead_ends[] = {
    [AIS_DEAD_END_JUMP] = "jump",
    [AIS_DEAD_END_STAY] = "stay",
};

static const char *const endings[] = {
    [AIS_ENDING_STOP] = "stop",
    [AIS_ENDING_REPEAT] = "repeat",
    [AIS_ENDING_CONTINUE] = "continue",
};

static const char *const whens[] = {
    [AIS_WHEN_NOW] = "now",
    [AIS_WHEN_BEAT] = "beat",
    [AIS_WHEN_BAR] = "bar",
    [AIS_WHEN_ROW] = "row",
};

static const char *const keyboards[] = {
    [AIS_KEYBOARD_TRANSPOSE] = "transpose",
    [AIS_KEYBOARD_STEP] = "step",
    [AIS_KEYBOARD_OFF] = "off",
    [AIS_KEYBOARD_CHORD] = "chord",
    [AIS_KEYBOARD_GATE] = "gate",
};

static const char *const syncs[] = {
    [AIS_SYNC_INTERNAL] = "internal",
    [AIS_SYNC_MIDI] = "midi",
    [AIS_SYNC_LINK] = "link",
};

static const char *const follows[] = {
    [AIS_FOLLOW_SHARED] = "shared",
    [AIS_FOLLOW_SYNC] = "sync",
    [AIS_FOLLOW_COPY] = "copy",
    [AIS_FOLLOW_OWN] = "own",
};

static const char *const forms[] = {
    [0] = "P",
    [AIS_OP_I] = "I",
    [AIS_OP_R] = "R",
    [AIS_OP_I | AIS_OP_R] = "IR",
    [AIS_OP_M] = "M",
    [AIS_OP_I | AIS_OP_M] = "IM",
    [AIS_OP_R | AIS_OP_M] = "RM",
    [AIS_OP_I | AIS_OP_R | AIS_OP_M] = "IRM",
    [AIS_OP_Q] = "Q",
    [AIS_OP_I | AIS_OP_Q] = "IQ",
    [AIS_OP_R | AIS_OP_Q] = "RQ",
    [AIS_OP_I | AIS_OP_R | AIS_OP_Q] = "IRQ",
    [AIS_OP_M | AIS_OP_Q] = "MQ",
    [AIS_OP_I | AIS_OP_M | AIS_OP_Q] = "IMQ",
    [AIS_OP_R | AIS_OP_M | AIS_OP_Q] = "RMQ",
    [AIS_OP_I | AIS_OP_R | AIS_OP_M | AIS_OP_Q] = "IRMQ",
    [AIS_FORM_CYCLE] = "cycle",
    [AIS_FORM_RANDOM] = "random",
    [AIS_FORM_COMPLEMENT] = "complement",
};

static const char *const transpositions[] = {
    [AIS_TRANSPOSITION_FIXED] = "fixed",
    [AIS_TRANSPOSITION_CYCLE] = "cycle",
    [AIS_TRANSPOSITION_RANDOM] = "random",
    [AIS_TRANSPOSITION_CHAINED] = "chained",
};

static const char *const textures[] = {
    [AIS_TEXTURE_MELODY] = "melody",         [AIS_TEXTURE_DYADS] = "dyads",
    [AIS_TEXTURE_TRICHORDS] = "trichords",   [AIS_TEXTURE_TETRACHORDS] = "tetrachords",
    [AIS_TEXTURE_HEXACHORDS] = "hexachords", [AIS_TEXTURE_CARTER] = "carter",
    [AIS_TEXTURE_ARPEGGIO] = "arpeggio",     [AIS_TEXTURE_CHANGES] = "changes",
    [AIS_TEXTURE_SUSTAIN] = "sustain",
};

static const char *const registers[] = {
    [AIS_REGISTER_OCTAVE] = "octave",       [AIS_REGISTER_NEAREST] = "nearest",
    [AIS_REGISTER_UPWARD] = "upward",       [AIS_REGISTER_WEDGE] = "wedge",
    [AIS_REGISTER_SCATTERED] = "scattered",
};

static const char *const rhythms[] = {
    [AIS_RHYTHM_EVEN] = "even",       [AIS_RHYTHM_PATTERN] = "pattern",
    [AIS_RHYTHM_EUCLID] = "euclid",   [AIS_RHYTHM_INTERVALS] = "intervals",
    [AIS_RHYTHM_PITCHES] = "pitches", [AIS_RHYTHM_TIME_POINTS] = "time-points",
};

static const char *const dynamics[] = {
    [AIS_DYNAMICS_FIXED] = "fixed",       [AIS_DYNAMICS_ACCENTS] = "accents",
    [AIS_DYNAMICS_SERIAL] = "serial",     [AIS_DYNAMICS_DEGREE] = "degree",
    [AIS_DYNAMICS_DISTANCE] = "distance",
};

static const char *const players[] = {
    [AIS_NO_MUSICIAN] = "none",
#define AIS_MUSICIAN(key, ...) key,
#include "score/musicians.def"
#undef AIS_MUSICIAN
};

static const char *const hands[] = {
    [AIS_HAND_BOTH] = "both",
    [AIS_HAND_LEFT] = "left",
    [AIS_HAND_RIGHT] = "right",
};

static const char *const articulations[] = {
    [AIS_ARTICULATION_PLAIN] = "plain",       [AIS_ARTICULATION_LEGATO] = "legato",
    [AIS_ARTICULATION_STACCATO] = "staccato", [AIS_ARTICULATION_TENUTO] = "tenuto",
    [AIS_ARTICULATION_ACCENT] = "accent",     [AIS_ARTICULATION_PIZZICATO] = "pizzicato",
};
