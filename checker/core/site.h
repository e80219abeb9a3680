/* Sites tie a generator's meaning back to its text, for repair and for `gamut sample`. */
#ifndef GAMUT_CORE_SITE_H
#define GAMUT_CORE_SITE_H

#include "base/place.h"
#include "core/term.h"

/* A name in the user's text and the term that it stands for. */
typedef struct Binding {
    const char *name;
    Type *type;
    Term *value;
} Binding;
typedef VECTOR(Binding) Bindings;

typedef enum SiteKind {
    SITE_ENTRY,   /* the function's body as a whole */
    SITE_RETURN,  /* a statement or expression that ends the run with `value` */
    SITE_DISCARD, /* one that ends it with nothing */
    SITE_HOLE,    /* an expression for repair to fill; `value` is its STEP_HOLE's variable */
    SITE_BRANCH,  /* one arm of a condition */
} SiteKind;

/* A place in the function's own text; a branch may also be in a helper that was lowered into it.
 * Its terms are over the function's parameters and the variables of its first `steps_before` steps.
 */
typedef struct Site {
    SiteKind kind;
    Place place;
    Term *guard; /* holds exactly when a run gets here */
    size_t steps_before;
    Bindings scope; /* the parameters and locals that have a value here, oldest first */
    Term *value;
} Site;
typedef VECTOR(Site) Sites;

#endif
