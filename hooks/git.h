/* Running the git program, without a shell. What it says on stderr goes to the user. */
#ifndef GAMUT_HOOKS_GIT_H
#define GAMUT_HOOKS_GIT_H

#include <sys/types.h>

#include "base/text.h"

#define GIT(...) ((const char *const[]){"git", __VA_ARGS__, NULL})

/* Starts a command with its stdin and stdout on a socket, and returns the other end, or -1. */
int git_start(const char *const *command, pid_t *process);

/* Closes the socket, and returns the command's exit code, or -1. */
int git_finish(int channel, pid_t process);

/* Appends the command's output, and returns its exit code, or -1. */
int git_run(const char *const *command, Text *output);

/* The output without its last line end, or NULL if the command fails. */
const char *git_line(Arena *arena, const char *const *command);

#endif
