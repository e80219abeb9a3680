/* compile_commands.json. It is read without libclang, which a run may not need at all. */
#ifndef GAMUT_CLI_DATABASE_H
#define GAMUT_CLI_DATABASE_H

#include "base/place.h"
#include "cli/files.h"

#define DATABASE_NAME "compile_commands.json"

typedef struct Compilation {
    const char *file, *directory; /* absolute */
    Strings flags;
} Compilation;
typedef VECTOR(Compilation) Compilations;

typedef struct Database {
    const char *folder; /* as the user names it; NULL if the run has no database */
    Strings files;      /* in their order, each once */
    Table by_file;      /* canonical path -> its Compilations */
} Database;

/* `path` is the database or its folder. False with `*fault` set if it cannot be read. */
bool database_load(Files *files, const char *path, Database *database, Remark *fault);

/* Each way in which the build compiles the file at a canonical path. */
Compilations database_find(const Database *database, const char *path);

#endif
