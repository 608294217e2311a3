// The names of the choices, for param_table.c alone. Each list is in the order of its enum.
#pragma once

static const char *const spaces[] = {"prime", "prime-m", "prime-q", "all", "auto"};
static const char *const strategies[] = {"community", "swap", "random",        "nearest", "hub",
                                         "path",      "tour", "constellation", "hermit",  "chain"};
static const char *const ops[] = {"I", "R", "M", "Q"};
static const char *const dead_ends[] = {"jump", "stay"};
static const char *const endings[] = {"stop", "repeat", "continue"};
static const char *const whens[] = {"now", "beat", "bar", "row"};
static const char *const keyboards[] = {"transpose", "step", "off"};
static const char *const syncs[] = {"internal", "midi"};
static const char *const follows[] = {"shared", "sync", "copy", "own"};
static const char *const forms[] = {"P",  "I",   "R",   "IR",   "M",     "IM",
                                    "RM", "IRM", "Q",   "IQ",   "RQ",    "IRQ",
                                    "MQ", "IMQ", "RMQ", "IRMQ", "cycle", "random"};
static const char *const transpositions[] = {"fixed", "cycle", "random", "chained"};
static const char *const textures[] = {"melody",      "dyads",      "trichords",
                                       "tetrachords", "hexachords", "carter",
                                       "arpeggio",    "changes",    "sustain"};
static const char *const registers[] = {"octave", "nearest", "upward", "wedge", "scattered"};
static const char *const rhythms[] = {"even",      "pattern", "euclid",
                                      "intervals", "pitches", "time-points"};
static const char *const dynamics[] = {"fixed", "accents", "serial", "degree", "distance"};
static const char *const instruments[] = {"sine", "epiano", "bell",  "mallet", "pluck",
                                          "pad",  "reed",   "organ", "fm"};
