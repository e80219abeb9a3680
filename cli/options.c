#include "cli/options.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <limits.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/complain.h"
#include "cli/language.h"

enum {
    DEFAULT_TIMEOUT = 600,
    SUGGEST_TIMEOUT = 60,
    DEFAULT_MEMORY = 4096,
    LEAST_MEMORY = 768,
    MOST_JOBS = 512
};
enum { MOST_BUDGET = 1000000, OPERAND = 1, FIRST_OPTION = 256 };

#define X(constant, name, operands, summary) [constant] = (name),
static const char *const command_names[] = {COMMANDS(X)};
#undef X

const OptionSyntax *option_syntax(Option option)
{
#define X(constant, letter, name, argument, commands, help)                                        \
    [constant] = {name, argument, help, commands, letter},
    static const OptionSyntax syntax[] = {OPTIONS(X)};
#undef X
    return &syntax[option];
}

static Strings list_of(Arena *arena, const char *const *words, size_t count)
{
    Strings list = {0};
    for (size_t i = 0; i < count; i++)
        PUSH(arena, list, words[i]);
    return list;
}

Strings option_choices(Arena *arena, Option option)
{
#define X(constant, name, ...) (name),
    static const char *const formats[] = {FORMATS(X)[FORMAT_TYCHE] = "tyche"};
    static const char *const strategies[] = {STRATEGIES(X)};
    static const char *const levels[] = {EVIDENCE_LEVELS(X)};
    static const char *const stages[] = {DUMPS(X)};
    static const char *const proofs[] = {
        PROOF_STRATEGIES(X)[READING_EXECUTOR] = "executor", [READING_PROVER] = "prover"};
#undef X
    if (option == OPTION_DUMP)
        return list_of(arena, stages, COUNT_OF(stages));
    if (option == OPTION_DISABLE)
        return list_of(arena, proofs, COUNT_OF(proofs));
    if (option == OPTION_FORMAT)
        return list_of(arena, formats, COUNT_OF(formats));
    if (option == OPTION_STRATEGY)
        return list_of(arena, strategies, COUNT_OF(strategies));
    if (option == OPTION_ACCEPT)
        return list_of(arena, levels + EVIDENCE_TESTED, COUNT_OF(levels) - EVIDENCE_TESTED);
    return (Strings){0};
}

static bool refuse(Option option, const char *text, const char *expected)
{
    return complain("--%s takes %s, not '%s'", option_syntax(option)->name, expected, text);
}

static bool read_choice(Arena *arena, const Options *options, Option option, unsigned *choice)
{
    const char *text = options->given[option];
    Strings choices = option_choices(arena, option);
    for (*choice = 0; *choice < choices.count; ++*choice)
        if (!text || string_equal(choices.items[*choice], text))
            return true;
    return refuse(option, text,
                  string_format(arena, "one of %s", string_join(arena, choices, ", ")));
}

/* Sets a bit for the choice that the option has just been given. */
static bool add_choice(Arena *arena, const Options *options, Option option, unsigned *set)
{
    unsigned choice = 0;
    if (!read_choice(arena, options, option, &choice))
        return false;
    *set |= 1U << choice;
    return true;
}

/* Reads digits up to `end`, and returns what follows that, or NULL. */
static const char *scan_number(const char *text, char end, uint64_t *number)
{
    char *rest = NULL;
    errno = 0;
    *number = strtoull(text, &rest, 10);
    return isdigit((unsigned char)*text) && !errno && *rest == end ? rest + 1 : NULL;
}

static bool read_count(Arena *arena, const Options *options, Option option, unsigned least,
                       unsigned most, unsigned *count)
{
    const char *text = options->given[option];
    uint64_t number = *count;
    if (text && (!scan_number(text, '\0', &number) || number < least || number > most))
        return refuse(option, text,
                      string_format(arena, "a whole number from %u to %u", least, most));
    *count = (unsigned)number;
    return true;
}

static bool read_shard(Options *options)
{
    const char *text = options->given[OPTION_SHARD];
    uint64_t shard = 1;
    uint64_t count = 1;
    const char *rest = text ? scan_number(text, '/', &shard) : NULL;
    if (text && !(rest && scan_number(rest, '\0', &count) && shard >= 1 && shard <= count &&
                  count <= INT_MAX))
        return refuse(OPTION_SHARD, text, "I/N with I from 1 to N");
    options->shard = (unsigned)shard;
    options->shard_count = (unsigned)count;
    return true;
}

static bool read_budget(Options *options)
{
    const char *text = options->given[OPTION_BUDGET];
    char *end = NULL;
    options->budget = text ? strtod(text, &end) : 1;
    if (text && (*end || !(options->budget > 0 && options->budget <= (double)MOST_BUDGET)))
        return refuse(OPTION_BUDGET, text, "a number above 0 and up to a million");
    options->timeout = (options->command == COMMAND_SUGGEST ? SUGGEST_TIMEOUT : DEFAULT_TIMEOUT) *
                       (options->budget > 1 ? (unsigned)options->budget : 1);
    return true;
}

static unsigned core_count(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}

static bool read_values(Arena *arena, Options *options)
{
    unsigned format = 0;
    unsigned strategy = 0;
    unsigned level = 0;
    unsigned runs = 0;
    options->jobs = core_count();
    options->memory = DEFAULT_MEMORY;
    const char *seed = options->given[OPTION_SEED];
    bool is_read =
        read_choice(arena, options, OPTION_FORMAT, &format) &&
        (format != FORMAT_TYCHE || options->command == COMMAND_SAMPLE ||
         complain("only `gamut sample` has the format tyche")) &&
        read_choice(arena, options, OPTION_STRATEGY, &strategy) &&
        read_choice(arena, options, OPTION_ACCEPT, &level) && read_budget(options) &&
        read_shard(options) && read_count(arena, options, OPTION_COUNT, 1, INT_MAX, &runs) &&
        read_count(arena, options, OPTION_JOBS, 1, MOST_JOBS, &options->jobs) &&
        read_count(arena, options, OPTION_TIMEOUT, 1, INT_MAX, &options->timeout) &&
        read_count(arena, options, OPTION_MEMORY, LEAST_MEMORY, INT_MAX, &options->memory) &&
        (!seed || scan_number(seed, '\0', &options->sample.seed) ||
         refuse(OPTION_SEED, seed, "a whole number of up to 64 bits"));
    options->format = (Format)format;
    options->strategy = (Strategy)strategy;
    options->accepted =
        options->given[OPTION_ACCEPT] ? (EvidenceLevel)(EVIDENCE_TESTED + level) : EVIDENCE_NONE;
    options->sample.count = runs;
    return is_read;
}

static bool check_combination(Options *options)
{
    const char **given = options->given;
    if (string_equal(given[OPTION_WRITE_BASELINE], ""))
        given[OPTION_WRITE_BASELINE] = given[OPTION_BASELINE] ? given[OPTION_BASELINE] : "";
    if (string_equal(given[OPTION_WRITE_BASELINE], ""))
        return complain("--write-baseline needs a FILE, or --baseline FILE beside it");
    static const Option outputs[] = {OPTION_JUNIT, OPTION_PATCH, OPTION_DEPFILE,
                                     OPTION_WRITE_BASELINE};
    for (const Option *output = outputs; output < outputs + COUNT_OF(outputs); output++)
        if (given[*output] && file_role(given[*output]) != ROLE_NONE)
            return complain("--%s would write over %s, which is named like a source file",
                            option_syntax(*output)->name, given[*output]);
    if (!given[OPTION_DEPFILE] != !given[OPTION_DEPFILE_TARGET])
        return complain("--depfile and --depfile-target go together");
    return true;
}

/* Whether a word after --write-baseline names its file, rather than something to check. */
static bool names_baseline(const char *word)
{
    struct stat status;
    return word && word[0] != '-' && file_role(word) == ROLE_NONE &&
           !(stat(word, &status) == 0 && S_ISDIR(status.st_mode));
}

static bool take_option(Arena *arena, Option option, char **arguments, Options *options)
{
    const OptionSyntax *syntax = option_syntax(option);
    if (options->command == COMMAND_NONE && !(syntax->commands & 1 << COMMAND_NONE))
        return complain("the command comes first, before --%s; see `gamut --help`", syntax->name);
    if (!(syntax->commands & 1 << options->command))
        return complain("`gamut %s` has no option --%s", command_names[options->command],
                        syntax->name);
    if (optarg && !*optarg)
        return complain("--%s needs its %s, which is empty", syntax->name, syntax->argument);
    options->given[option] = optarg ? optarg : "";
    if (option == OPTION_WRITE_BASELINE && !optarg && names_baseline(arguments[optind]))
        options->given[option] = arguments[optind++];
    if (option == OPTION_ARGUMENT)
        PUSH(arena, options->sample.arguments, optarg);
    if (option == OPTION_WITH)
        PUSH(arena, options->companions, optarg);
    if (option == OPTION_WITHOUT)
        PUSH(arena, options->withheld, optarg);
    options->prover.traces |= option == OPTION_TRACE;
    if (option == OPTION_DUMP)
        return add_choice(arena, options, option, &options->prover.dumps);
    return option != OPTION_DISABLE ||
           add_choice(arena, options, option, &options->prover.disabled);
}

static bool take_operand(Arena *arena, const char *word, Options *options)
{
    if (options->command != COMMAND_NONE) {
        PUSH(arena, options->operands, word);
        return true;
    }
    for (Command command = 0; command < COMMAND_NONE; command++)
        if (string_equal(command_names[command], word))
            options->command = command;
    return options->command != COMMAND_NONE ||
           complain("there is no command '%s'; see `gamut --help`", word);
}

static bool take(Arena *arena, int code, char **arguments, Options *options)
{
    if (code == OPERAND)
        return take_operand(arena, optarg, options);
    for (Option option = 0; option < OPTIONS_COUNT; option++)
        if (code == FIRST_OPTION + (int)option || code == option_syntax(option)->letter)
            return take_option(arena, option, arguments, options);
    if (code == ':')
        return complain("%s needs a value", arguments[optind - 1]);
    if (optopt && optopt < FIRST_OPTION)
        return complain("there is no option -%c; compiler flags go after --", optopt);
    return complain("there is no option %s; see `gamut --help`", arguments[optind - 1]);
}

bool options_parse(Arena *arena, int count, char **arguments, Options *options)
{
    struct option names[OPTIONS_COUNT + 1] = {0};
    Text letters = {.arena = arena};
    text_add(&letters, "-:");
    for (Option option = 0; option < OPTIONS_COUNT; option++) {
        const OptionSyntax *syntax = option_syntax(option);
        int has_argument = syntax->argument ? required_argument : no_argument;
        if (syntax->argument && syntax->argument[0] == '[')
            has_argument = optional_argument;
        names[option] =
            (struct option){syntax->name, has_argument, NULL, FIRST_OPTION + (int)option};
        if (syntax->letter)
            text_format(&letters, "%c%s", syntax->letter, syntax->argument ? ":" : "");
    }
    *options = (Options){.command = COMMAND_NONE};
    optind = 0;
    for (int code; (code = getopt_long(count, arguments, letters.bytes, names, NULL)) != -1;)
        if (!take(arena, code, arguments, options))
            return false;
    for (int i = optind; i < count; i++)
        PUSH(arena, options->flags, arguments[i]);
    return read_values(arena, options) && check_combination(options);
}
