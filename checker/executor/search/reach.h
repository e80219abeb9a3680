/* The search for draws that give a value, or that satisfy a `sometimes` clause. */
#ifndef GAMUT_EXECUTOR_REACH_H
#define GAMUT_EXECUTOR_REACH_H

#include "executor/search/study.h"

typedef struct Goal {
    Data data; /* the arguments, and the value unless there is `sometimes` */
    const Predicate *sometimes;
} Goal;

typedef enum Search {
    SEARCH_GUIDED,     /* goes back to the decision that wrote the first wrong part */
    SEARCH_PATIENT,    /* goes back one decision at a time */
    SEARCH_EXHAUSTIVE, /* likewise, with all that the outside and the sources might give */
    SEARCH_SEEDS,      /* likewise, with the project's sources run as plain code */
} Search;

typedef enum Reach {
    REACH_FOUND,
    REACH_DOUBTED,   /* likewise, but the real program may not have that run; see `study->doubt` */
    REACH_NEVER,     /* every run has been looked at, and none does it */
    REACH_UNDECIDED, /* the search has failed, but not for good */
    REACH_TOO_LARGE, /* the first runs alone have used up the steps */
} Reach;

/* If it finds a run, that is the machine's latest, and `path` is left with its constraints. */
Reach reach(Study *study, Goal goal, Search search, Path *path);

/* For a goal with no variable. It has found draws only if a concrete run with them succeeds. */
Reach reach_and_replay(Study *study, Goal goal, int64_t steps);

/* lookahead.c: ends the run, or constrains it, where nothing that follows can mend its value. */
typedef struct Lookahead Lookahead;
Lookahead *lookahead_new(Arena *arena, Goal goal);
void look_ahead(Lookahead *lookahead, const Scene *scene);

#endif
