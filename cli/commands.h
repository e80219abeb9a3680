/* The commands. Each returns the program's exit code. */
#ifndef GAMUT_CLI_COMMANDS_H
#define GAMUT_CLI_COMMANDS_H

#include "cli/run.h"

/* Both `gamut check` and `gamut repair`. */
int command_check(Run *run);
int command_suggest(Run *run);
int command_sample(Run *run);

/* The help on one command, or on all of them for COMMAND_NONE. */
void write_help(Text *out, Command command);

#endif
