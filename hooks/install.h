/* Installing the pre-commit and pre-merge-commit hooks in the repository of the working directory.
 *
 * A hook that is there already is moved aside, runs before the check, and comes back on removal.
 * Doing either twice changes nothing more.
 */
#ifndef GAMUT_HOOKS_INSTALL_H
#define GAMUT_HOOKS_INSTALL_H

#include "base/text.h"

typedef struct HookChange {
    bool has_failed;
    const char *message; /* what was done, or what went wrong */
} HookChange;

/* The hook runs `program check --staged` with `options`. */
HookChange hook_install(Arena *arena, const char *program, Strings options);
HookChange hook_uninstall(Arena *arena);

#endif
