#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/complain.h"
#include "hooks/install.h"
#include "report/document.h"

/* The hook gets all that follows "install", as it was typed. */
static Strings hook_options(Arena *arena, char **arguments, const char *action)
{
    Strings words = {0};
    for (arguments += 2; *arguments; arguments++)
        if (*arguments != action)
            PUSH(arena, words, *arguments);
    return words;
}

static int command_hook(Run *run, char **arguments)
{
    Strings operands = run->options->operands;
    const char *action = operands.count ? operands.items[0] : NULL;
    Strings words = hook_options(run->arena, arguments, action);
    HookChange change = {true, "`gamut hook` takes `install [OPTION]...` or `uninstall`"};
    if (string_equal(action, "install"))
        change = hook_install(run->arena, run->home.program, words);
    else if (string_equal(action, "uninstall") && !words.count)
        change = hook_uninstall(run->arena);

    if (change.has_failed)
        (void)complain("%s", change.message);
    else
        inform("%s", change.message);
    return change.has_failed ? EXIT_TROUBLE : 0;
}

static int print_about(Arena *arena, const Options *options)
{
    Text text = {.arena = arena};
    if (options->given[OPTION_VERSION])
        text_add(&text, "gamut " GAMUT_VERSION "\n");
    else
        write_help(&text, options->command);
    bool was_asked = options->given[OPTION_VERSION] || options->given[OPTION_HELP];
    return print_text(was_asked ? STDOUT_FILENO : STDERR_FILENO, &text) && was_asked ? 0
                                                                                     : EXIT_TROUBLE;
}

static int dispatch(Arena *arena, int count, char **arguments)
{
    Options options;
    if (!options_parse(arena, count, arguments, &options))
        return EXIT_TROUBLE;
    if (options.command == COMMAND_NONE || options.given[OPTION_HELP] ||
        options.given[OPTION_VERSION])
        return print_about(arena, &options);
    Run run;
    if (!run_start(arena, &options, &run))
        return EXIT_TROUBLE;
    if (options.command == COMMAND_HOOK)
        return command_hook(&run, arguments);
    if (options.command == COMMAND_SUGGEST)
        return command_suggest(&run);
    return options.command == COMMAND_SAMPLE ? command_sample(&run) : command_check(&run);
}

/* A file or a pipe would take the number of a closed standard stream, and get what is meant for it.
 * Writing to the stand-in fails, as it should. */
static void fill_closed_streams(void)
{
    int descriptor = STDIN_FILENO;
    while (descriptor >= STDIN_FILENO && descriptor <= STDERR_FILENO)
        descriptor = open("/dev/null", O_RDONLY);
    if (descriptor >= 0)
        (void)close(descriptor);
}

int main(int count, char **arguments)
{
    /* A closed pipe or a file size limit is an error to report, and workers must be waited for. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    (void)signal(SIGCHLD, SIG_DFL);
    fill_closed_streams();
    document_never_lack_memory();

    Arena *arena = arena_new();
    int exit_code = dispatch(arena, count, arguments);
    arena_free(arena);

    /* Nothing is buffered, and the destructors of the loaded libraries only cost time. */
    _exit(exit_code);
}
