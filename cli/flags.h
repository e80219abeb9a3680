/* The little that the program needs to know of compiler flags. The C front end filters the rest. */
#ifndef GAMUT_CLI_FLAGS_H
#define GAMUT_CLI_FLAGS_H

#include "cli/files.h"

typedef struct SearchPath {
    Strings directories; /* absolute; where the flags and the environment put headers */
    Includes forced;     /* by -include and -imacros */
} SearchPath;

/* Appends `flags` to `all`, with the words of each @FILE in its place, and adds those files to
 * `read`. Their paths, and those of headers, become absolute from `directory`. */
void flags_append(Files *files, const char *directory, Strings flags, Strings *all, FileList *read);

/* For flags that flags_append gave. */
SearchPath flags_search_path(Files *files, Strings flags);

/* The flags of a compiler's command line: without the compiler, its launchers, `source` and the
 * outputs, but with the target that a cross compiler's name implies. */
Strings flags_of_command(Arena *arena, Strings command, const char *source);

#endif
