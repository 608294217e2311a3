// Prints the words of the parameter table and of the notations, as a libFuzzer dictionary.
#include "piece/params.h"

#include <stdio.h>

static const char *const notations[] = {"[voice 2]",
                                        "[section a]",
                                        "[scene 1]",
                                        "[midi]",
                                        "length = ",
                                        " bars",
                                        " beats",
                                        " rows",
                                        " = ",
                                        " += ",
                                        " -= ",
                                        "voice2.",
                                        " @bar",
                                        " @beat",
                                        " @row",
                                        "cc 74",
                                        "note 60",
                                        " to ",
                                        "1/16",
                                        "1/8t",
                                        "1/4.",
                                        "12-657",
                                        "I:12-107S",
                                        "T5:",
                                        "berg",
                                        "none",
                                        "intervals",
                                        "C#4",
                                        "on",
                                        "off",
                                        "ff",
                                        "7/8",
                                        "2:30",
                                        "/aiswalk/",
                                        "#bundle",
                                        " over ",
                                        " every ",
                                        " by place",
                                        " by degree",
                                        "wait = bar",
                                        " and ",
                                        "link",
                                        "symmetric",
                                        "opening ",
                                        "set ",
                                        "hexachord ",
                                        "4-Z15",
                                        "combinatorial ",
                                        "hermits",
                                        "community ",
                                        "constellations",
                                        " inverted",
                                        "random",
                                        " by chance",
                                        " by distance",
                                        " by community",
                                        "from ",
                                        " s",
                                        " min",
                                        "link-tni",
                                        "parallel",
                                        "pitches ",
                                        " exact",
                                        " transposed",
                                        "name",
                                        "row",
                                        "notes",
                                        "pitch",
                                        "sep=;",
                                        "#N/A",
                                        "audio-out = ",
                                        "midi-in = ",
                                        "virtual-midi = ",
                                        "window = ",
                                        " channel ",
                                        " relative",
                                        " toggle",
                                        " pickup",
                                        "top ",
                                        "host ",
                                        "played ",
                                        ".ais",
                                        "dawn",
                                        "demo",
                                        "~/"};

static int last_choice(const ais_param *param)
{
    return param->type == AIS_TYPE_CHOICE ? param->max : -1;
}

int main(void)
{
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        printf("\"%s\"\n\"\\x0A%s \"\n\"\\x0A%s = \"\n", param->key, param->key, param->key);
        for (int i = 0; i <= last_choice(param); i++) {
            printf("\"%s\"\n\"\\x0A%s = %s\\x0A\"\n", param->choices[i], param->key,
                   param->choices[i]);
        }
    }
    for (size_t i = 0; i < sizeof notations / sizeof *notations; i++) {
        printf("\"%s\"\n", notations[i]);
    }
    return 0;
}
