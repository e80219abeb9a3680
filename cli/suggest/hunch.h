/* Values that a part looks meant to have, and may lack. A range that is plainly chosen, such as a
 * die's or that of the small letters, gives none. */
#ifndef GAMUT_SUGGEST_HUNCH_H
#define GAMUT_SUGGEST_HUNCH_H

#include "report/result.h"
#include "suggest/phrase.h"

typedef struct Hunch {
    const Part *part;
    Spread intended;
    const char *lacked;  /* the condition that the part is one of the values in question */
    const char *words;   /* for those values */
    const char *example; /* one of them */
    const char *reason;
    Confidence confidence;
    bool is_guess; /* the sketch does not rule the values out */
    bool is_confirmed, is_refuted;
} Hunch;

/* `reason` is NULL if there is none. */
Hunch hunch_about(Arena *arena, const Sketch *sketch, const Part *part);

/* `(struct point){x, x}`: the value is two or more numbers, and all are one draw. */
Hunch hunch_about_twins(Arena *arena, const Value *value);

#endif
