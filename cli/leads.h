/* Which files are worth parsing in a search for generators, going by their text.
 *
 * A text is a lead if it has a word that tells of chance, arithmetic that looks like a PRNG's, or a
 * name that is known to draw: that of a macro with such a text, or one that another file exports.
 */
#ifndef GAMUT_CLI_LEADS_H
#define GAMUT_CLI_LEADS_H

#include "cli/run.h"

typedef struct Leads {
    Files *files;
    Strings names;   /* that are known to draw */
    size_t followed; /* how many of the exported names are among those */
    Map read;        /* the files whose macros are */
} Leads;

Leads leads_new(Files *files);

/* The jobs that are leads and are not done, and those that use a newly exported name. `exported`
 * grows from call to call. */
Jobs leads_follow(Leads *leads, Jobs jobs, Strings exported);

#endif
