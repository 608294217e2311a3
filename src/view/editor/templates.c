#include "view/editor/templates.h"

const ais_template ais_templates[] = {
    {"Empty piece", "One voice in even notes, with every control at rest.", ""},
    {"Solo line", "One singing line with a rhythm of its own, which moves by small changes.",
     "tempo = 84\nreverb = 30\n"
     "[voice 1]\nname = Solo\ninstrument = reed\nregister = nearest\nlow = G3\nhigh = G5\n"
     "pattern = 1/4 1/8 1/8 1/4. 1/8 1/2 r1/4\n"},
    {"Melody and bass", "A quick line over a slow one, both from the same rows.",
     "tempo = 96\nregister = nearest\n"
     "[voice 1]\nname = Melody\nstep = 1/8\nlow = C4\nhigh = C6\npan = -20\n"
     "[voice 2]\nname = Bass\ninstrument = pluck\nstep = 1/2\nlow = C2\nhigh = E3\npan = 20\n"},
    {"Two-part canon", "The second voice follows a bar behind the first, upside down.",
     "tempo = 104\ninstrument = pluck\nregister = nearest\npattern = 1/4 1/8 1/8 1/4 1/4\n"
     "[voice 1]\nname = Leader\nlow = C4\nhigh = A5\npan = -40\n"
     "[voice 2]\nname = Follower\nfollow = copy\nlag = 4 beats\nform = I\nlow = C3\nhigh = A4\n"
     "pan = 40\n"},
    {"Four strings", "Two violins, a viola and a cello, each with its own form of the row.",
     "tempo = 72\ninstrument = pad\nregister = nearest\nvolume = -4\n"
     "[voice 1]\nplayer = violin\nstep = 1/8\npan = -50\n"
     "[voice 2]\nplayer = violin\nform = I\nstep = 1/4\nlow = G3\nhigh = A5\npan = -15\n"
     "[voice 3]\nplayer = viola\nform = R\nstep = 1/2\nlow = C3\nhigh = D5\npan = 20\n"
     "[voice 4]\nplayer = cello\nform = IR\nstep = 1/1\nlow = C2\nhigh = D4\npan = 50\n"},
};

const size_t ais_template_count = sizeof ais_templates / sizeof *ais_templates;
