#include "hooks/install.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "hooks/git.h"
#include "system/disk.h"
#include "system/path.h"
#include "system/quote.h"

#define MARK "# Written by `gamut hook install`. Remove it with `gamut hook uninstall`."
#define EARLIER ".before-gamut"

/* Many hooks find their work by their own name, so a shell script is read by a shell whose $0 is
 * the path that it had. That would mislead one that follows its link or looks at BASH_SOURCE. */
static const char script[] =
    "#!/bin/sh\n" MARK "\n"
    "hook=${0%%/*}/pre-commit\n"
    "earlier=$hook" EARLIER "\n"
    "if [ -x \"$earlier\" ]; then\n"
    "    IFS= read -r first <\"$earlier\"\n"
    "    if [ -L \"$earlier\" ] || grep -q BASH_SOURCE \"$earlier\"; then first=; fi\n"
    "    case $first in\n"
    "    '#!'*[/\\ ]sh | '#!'*[/\\ ]bash) ${first#??} -c '. \"$0" EARLIER "\"' \"$hook\" ;;\n"
    "    *) \"$earlier\" ;;\n"
    "    esac || exit\n"
    "fi\n"
    "gamut=%s\n"
    "[ -x \"$gamut\" ] || gamut=gamut\n"
    "exec \"$gamut\" check --staged%s%s\n";

static const HookChange no_repository = {true, "git finds no repository for the hook here"};

static const char *hook_path(Arena *arena)
{
    const char *directory = git_line(arena, GIT("rev-parse", "--git-path", "hooks"));
    return directory ? path_join(arena, directory, "pre-commit") : NULL;
}

static bool exists(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

static bool is_ours(Arena *arena, const char *path)
{
    Text bytes = {.arena = arena};
    return read_file(path, &bytes) && strstr(text_string(&bytes), "\n" MARK "\n");
}

static HookChange failure(Arena *arena, const char *action, const char *path)
{
    return (HookChange){true,
                        string_format(arena, "cannot %s %s: %s", action, path, strerror(errno))};
}

HookChange hook_install(Arena *arena, const char *program, Strings options)
{
    const char *hook = hook_path(arena);
    if (!hook)
        return no_repository;
    const char *earlier = string_format(arena, "%s" EARLIER, hook);
    bool moves = exists(hook) && !is_ours(arena, hook);
    if (moves && exists(earlier))
        return (HookChange){true, string_format(arena,
                                                "both %s and %s hold another hook; merge "
                                                "them into the first, and try again",
                                                hook, earlier)};
    if (!make_directories(arena, path_directory(arena, hook)))
        return failure(arena, "make the folder for", hook);
    if (moves && rename(hook, earlier) != 0)
        return failure(arena, "move", hook);

    const char *text = string_format(arena, script, quote_word(arena, program),
                                     options.count ? " " : "", quote_words(arena, options));
    if (!replace_file(arena, hook, FILE_PROGRAM, text, strlen(text)) ||
        (access(hook, X_OK) != 0 && chmod(hook, S_IRWXU) != 0)) {
        HookChange change = failure(arena, "write", hook);
        if (moves)
            (void)rename(earlier, hook);
        return change;
    }
    return (HookChange){false,
                        string_format(arena, "installed %s%s", hook,
                                      exists(earlier) ? "; the earlier hook runs first" : "")};
}

HookChange hook_uninstall(Arena *arena)
{
    const char *hook = hook_path(arena);
    if (!hook)
        return no_repository;
    if (!is_ours(arena, hook))
        return (HookChange){false, string_format(arena, "no hook of Gamut's is at %s", hook)};
    const char *earlier = string_format(arena, "%s" EARLIER, hook);
    bool restores = exists(earlier);
    if ((restores ? rename(earlier, hook) : unlink(hook)) != 0)
        return failure(arena, "remove", hook);
    return (HookChange){
        false,
        string_format(arena, "%s %s", restores ? "put the earlier hook back at" : "removed", hook)};
}
