/* compile_commands.json. It is read without libclang, which a run may not need at all. */
#ifndef GAMUT_CLI_DATABASE_H
#define GAMUT_CLI_DATABASE_H

#include "base/place.h"
#include "cli/files.h"
#include "cli/store.h"

#define DATABASE_NAME "compile_commands.json"

/* A way to compile, which many files may share. */
typedef struct Recipe {
    const char *directory; /* absolute */
    Strings flags;
} Recipe;
typedef VECTOR(const Recipe *) Recipes;

typedef struct Database {
    const char *folder; /* as the user names it; NULL if the run has no database */
    FileList files;     /* in their order, each once */
    Table by_file;      /* canonical path -> its Recipes */
} Database;

/* `path` is the database or its folder. False with `*fault` set if it cannot be read. */
bool database_load(Files *files, const Store *store, const char *path, Database *database,
                   Remark *fault);

/* Each way in which the build compiles the file at a canonical path. */
Recipes database_find(const Database *database, const char *path);

#endif
