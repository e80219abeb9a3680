/* The program's own files, found from where the program lies so that an install can be moved. */
#ifndef GAMUT_CLI_HOME_H
#define GAMUT_CLI_HOME_H

#include "system/digest.h"

typedef struct Home {
    const char *program;
    const char *modules; /* holds libgamut-NAME.so */
    const char *headers; /* holds gamut.h */
} Home;

/* Complains and returns false if they are not found. */
bool home_find(Arena *arena, Home *home);

typedef void Entry(void);

/* Loads a module, and returns a function of it for the caller to cast. NULL with `*error` set if
 * that fails. */
Entry *home_load(Arena *arena, const Home *home, const char *module, const char *function,
                 const char **error);

/* Differs between any two builds of the program and its engine. */
const char *home_identity(Arena *arena, const Home *home);

#endif
