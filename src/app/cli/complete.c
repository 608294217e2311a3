#include "app/cli/complete.h"

#include "app/cli/parse.h"
#include "row/known.h"
#include "text/bundled.h"

#include <stdio.h>
#include <string.h>

enum {
    WORDS_SIZE = 4096
};

// What may stand in one place on the command line.
typedef struct candidates {
    char words[WORDS_SIZE]; // Parted by spaces, and free of anything that a shell would expand.
    bool files;
} candidates;

typedef struct flag {
    const char *key;
    char letter;
    const char *help;
    bool takes_value;
    candidates value;
} flag;

static void add_word(ais_text *words, const char *word)
{
    ais_text_printf(words, "%s%s", words->size ? " " : "", word);
}

static void add_known_rows(ais_text *words)
{
    for (const ais_known_row *known = ais_known_rows; known->name; known++) {
        add_word(words, known->name);
    }
}

static void describe_option(const ais_cli_option *option, flag *out)
{
    *out = (flag){.key = option->key,
                  .letter = option->letter,
                  .help = option->help,
                  .takes_value = option->value != NULL};
    out->value.files =
        option->value && (strstr(option->value, "FILE") || strstr(option->value, "FOLDER"));
    snprintf(out->value.words, WORDS_SIZE, "%s", option->choices ? option->choices : "");
    for (char *bar = out->value.words; (bar = strchr(bar, '|')) != NULL;) {
        *bar = ' ';
    }
}

static void describe_parameter(const ais_param *param, flag *out)
{
    *out = (flag){
        .key = param->key, .help = param->help, .takes_value = param->type != AIS_TYPE_TOGGLE};
    out->value.files = param->type == AIS_TYPE_ROWS;
    ais_text words = ais_text_in(out->value.words, WORDS_SIZE);
    for (int32_t n = 0; param->type == AIS_TYPE_CHOICE && n <= param->max; n++) {
        add_word(&words, param->choices[n]);
    }
    for (int32_t n = 0; param->type == AIS_TYPE_FLAGS && n < AIS_OP_COUNT; n++) {
        add_word(&words, param->choices[n]);
    }
    if (param->type == AIS_TYPE_ROW) {
        add_known_rows(&words);
    }
}

// Steps through a command's options and then its parameters. Start with `*n` at 0.
static bool next_flag(const ais_cli_command *command, size_t *n, flag *out)
{
    size_t n_options = 0;
    while (ais_cli_option_at(command, n_options)) {
        n_options++;
    }
    if (*n < n_options) {
        describe_option(ais_cli_option_at(command, (*n)++), out);
        return true;
    }
    while (*n < n_options + AIS_PARAM_COUNT) {
        const ais_param *param = &ais_params[(*n)++ - n_options];
        if (ais_cli_takes(command, param)) {
            describe_parameter(param, out);
            return true;
        }
    }
    return false;
}

static void describe_words(const ais_cli_command *const *commands, const ais_cli_command *command,
                           candidates *out)
{
    ais_text words = ais_text_in(out->words, WORDS_SIZE);
    out->files = command->takes_parameters;
    if (command->takes_parameters) {
        for (size_t i = 0; i < ais_bundled_count; i++) {
            add_word(&words, ais_bundled_presets[i].name);
        }
    } else if (command->takes_topic) {
        for (const ais_cli_command *const *other = commands; *other; other++) {
            add_word(&words, (*other)->name);
        }
        add_word(&words, "parameters");
    } else if (strstr(command->usage, "ROW")) {
        add_known_rows(&words);
    }
}

// Prints the first sentence, less the characters that would need quoting in some shell.
static void put_brief(const char *help)
{
    for (; *help && !(help[0] == '.' && (help[1] == ' ' || !help[1])); help++) {
        if (*help == '\'') {
            fputs("'\\''", stdout);
        } else if (!strchr("[]\\", *help)) {
            putchar(*help);
        }
    }
}

static void put_bash_case(const char *pattern, const candidates *c)
{
    printf("        %s) words='%s'%s ;;\n", pattern, c->words, c->files ? " files=1" : "");
}

static void put_bash_command(const ais_cli_command *const *commands, const ais_cli_command *command)
{
    printf("    %s)\n        case $before in\n", command->name);
    candidates keys = {.files = false};
    ais_text text = ais_text_in(keys.words, WORDS_SIZE);
    flag f;
    for (size_t n = 0; next_flag(command, &n, &f);) {
        char pattern[80];
        snprintf(pattern, sizeof pattern, "--%s", f.key);
        add_word(&text, pattern);
        if (f.letter) {
            snprintf(pattern, sizeof pattern, "--%s | -%c", f.key, f.letter);
        }
        if (f.takes_value) {
            put_bash_case(pattern, &f.value);
        }
    }
    candidates words;
    describe_words(commands, command, &words);
    printf("        *)\n            if [[ $word == -* ]]; then words='%s'\n"
           "            else words='%s'%s\n            fi ;;\n        esac ;;\n",
           keys.words, words.words, words.files ? " files=1" : "");
}

void ais_complete_bash(const ais_cli_command *const *commands)
{
    puts("# bash completion for aiswalk, from: aiswalk help --format bash\n"
         "_aiswalk() {\n"
         "    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}\n"
         "    local command=${COMP_WORDS[1]} words='' files=''\n"
         "    if [[ $word == = ]]; then word=''\n"
         "    elif [[ $before == = ]]; then before=${COMP_WORDS[COMP_CWORD - 2]}\n"
         "    fi\n"
         "    [[ $before == --voice[1-9].* ]] && before=--${before#*.}\n"
         "    ((COMP_CWORD == 1)) && command=''\n"
         "    case $command in");
    fputs("    '') words='--help --version", stdout);
    for (const ais_cli_command *const *command = commands; *command; command++) {
        printf(" %s", (*command)->name);
    }
    puts("' ;;");
    for (const ais_cli_command *const *command = commands; *command; command++) {
        put_bash_command(commands, *command);
    }
    puts("    esac\n"
         "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
         "    if [[ $files ]]; then\n"
         "        compopt -o filenames 2>/dev/null\n"
         "        mapfile -t -O \"${#COMPREPLY[@]}\" COMPREPLY < <(compgen -f -- \"$word\")\n"
         "    fi\n"
         "}\n"
         "complete -F _aiswalk aiswalk");
}

static void put_zsh_action(const candidates *c)
{
    if (c->files && c->words[0]) {
        printf("{compadd %s; _files}", c->words);
    } else if (c->words[0]) {
        printf("(%s)", c->words);
    } else {
        fputs(c->files ? "_files" : " ", stdout);
    }
}

static void put_zsh_flag(const char *name, const flag *f)
{
    const char *joiner = name[1] == '-' ? "=" : "+";
    printf("      '*%s%s[", name, f->takes_value ? joiner : "");
    put_brief(f->help);
    putchar(']');
    if (f->takes_value) {
        printf(":%s:", f->key);
        put_zsh_action(&f->value);
    }
    puts("' \\");
}

void ais_complete_zsh(const ais_cli_command *const *commands)
{
    puts("#compdef aiswalk\n# zsh completion for aiswalk, from: aiswalk help --format zsh\n"
         "if ((CURRENT == 2)); then\n  local -a subcommands=(");
    for (const ais_cli_command *const *command = commands; *command; command++) {
        printf("    '%s:", (*command)->name);
        put_brief((*command)->summary);
        puts("'");
    }
    puts("  )\n  _describe command subcommands\n  return\nfi\n"
         "shift words\n((CURRENT--))\ncase $words[1] in");
    for (const ais_cli_command *const *command = commands; *command; command++) {
        printf("  %s)\n    _arguments -S \\\n", (*command)->name);
        flag f;
        for (size_t n = 0; next_flag(*command, &n, &f);) {
            char name[80];
            snprintf(name, sizeof name, "--%s", f.key);
            put_zsh_flag(name, &f);
            if (f.letter) {
                put_zsh_flag((const char[]){'-', f.letter, '\0'}, &f);
            }
        }
        candidates words;
        describe_words(commands, *command, &words);
        fputs("      '*:argument:", stdout);
        put_zsh_action(&words);
        puts("' ;;");
    }
    puts("esac");
}

static void put_fish_line(const ais_cli_command *command, const candidates *c)
{
    printf("complete -c aiswalk -n '__aiswalk_is %s'%s", command->name, c->files ? " -F" : " -f");
    if (c->words[0]) {
        printf(" -a '%s'", c->words);
    }
}

void ais_complete_fish(const ais_cli_command *const *commands)
{
    puts("# fish completion for aiswalk, from: aiswalk help --format fish\n"
         "function __aiswalk_is\n"
         "    set -l words (commandline -opc)\n"
         "    test \"$words[2]\" = \"$argv[1]\"\n"
         "end");
    for (const ais_cli_command *const *command = commands; *command; command++) {
        printf("complete -c aiswalk -n __aiswalk_is -f -a %s -d '", (*command)->name);
        put_brief((*command)->summary);
        puts("'");
        candidates words;
        describe_words(commands, *command, &words);
        put_fish_line(*command, &words);
        putchar('\n');
        flag f;
        for (size_t n = 0; next_flag(*command, &n, &f);) {
            put_fish_line(*command, &f.value);
            printf(" -l %s%s", f.key, f.takes_value ? " -r" : "");
            if (f.letter) {
                printf(" -s %c", f.letter);
            }
            fputs(" -d '", stdout);
            put_brief(f.help);
            puts("'");
        }
    }
}
